using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Inference.Chains;

/// <summary>
/// Takes the bends out of a ridge: each coordinate is measured from a broken-line regression on those before it,
/// y_j = x_j − g_j(x_0 … x_{j−1}). The map is triangular with a Jacobian of 1, so any fit, however poor, leaves the
/// sampler exact.
/// </summary>
internal sealed class Straightening
{
    /// <summary>For each coordinate: its centre, then the places where a line may break.</summary>
    private readonly double[][] _knots;

    /// <summary>For each coordinate, a slope for every knot of every earlier coordinate.</summary>
    private readonly double[][] _slopes;

    /// <summary>If there is one, the lines run in exp(origin − x_0) rather than in x_0.</summary>
    private readonly double? _origin;

    private Straightening(double[][] knots, double[][] slopes, double? origin = null) =>
        (_knots, _slopes, _origin) = (knots, slopes, origin);

    public static Straightening None(int dimension) =>
        new([.. Enumerable.Repeat<double[]>([], dimension)], [.. Enumerable.Repeat<double[]>([], dimension)]);

    public static Straightening Fit(IReadOnlyList<double[]> points, int breaks, bool flattens = false)
    {
        double? origin = flattens ? points.Average(point => point[0]) : null;
        double[][] draws = [.. points.Select(point => (double[])[First(point[0], origin), .. point.AsSpan(1)])];
        var dimension = draws[0].Length;
        var knots = Enumerable
            .Range(0, dimension)
            .Select(axis =>
            {
                var sorted = draws.Select(draw => draw[axis]).Order().ToArray();
                return (double[])
                    [
                        sorted[sorted.Length / 2],
                        .. Enumerable
                            .Range(0, breaks)
                            .Select(knot => sorted[(int)((knot + 0.5) / breaks * sorted.Length)]),
                    ];
            })
            .ToArray();

        var slopes = new double[dimension][];
        slopes[0] = [];
        for (var axis = 1; axis < dimension; axis++)
        {
            var earlier = knots
                .Take(axis)
                .SelectMany(
                    (own, source) => own.Select((knot, index) => draws.Select(draw => Basis(draw[source], knot, index)))
                );
            var design = Matrix<double>.Build.DenseOfColumnArrays(earlier.Select(Centred));
            var normal = design.TransposeThisAndMultiply(design);

            // A slight ridge penalty keeps the system solvable when a coordinate has barely moved.
            normal.SetDiagonal((normal.Diagonal() * (1 + 1e-4)) + 1e-9);
            var response = Vector<double>.Build.DenseOfArray(Centred(draws.Select(draw => draw[axis])));
            slopes[axis] = [.. normal.Cholesky().Solve(design.TransposeThisAndMultiply(response))];
        }

        return new Straightening(knots, slopes, origin);
    }

    public double[] Straighten(double[] point) =>
        [.. point.Select((value, axis) => value - Trend(point, First(point[0], _origin), axis))];

    public void Bend(ReadOnlySpan<double> straight, Span<double> point)
    {
        var first = First(straight[0], _origin);
        for (var axis = 0; axis < point.Length; axis++)
        {
            point[axis] = straight[axis] + Trend(point, first, axis);
        }
    }

    private static double First(double value, double? origin) =>
        origin is { } centre ? -Math.Exp(centre - value) : value;

    private static double Basis(double value, double knot, int index) =>
        index == 0 ? value - knot : Math.Max(value - knot, 0);

    private static double[] Centred(IEnumerable<double> source)
    {
        var values = source.ToArray();
        var mean = values.Average();
        return [.. values.Select(value => value - mean)];
    }

    private double Trend(ReadOnlySpan<double> point, double first, int axis)
    {
        double sum = 0;
        var term = 0;
        for (var source = 0; source < axis; source++)
        {
            for (var index = 0; index < _knots[source].Length; index++)
            {
                sum += _slopes[axis][term++] * Basis(source == 0 ? first : point[source], _knots[source][index], index);
            }
        }

        return sum;
    }
}
