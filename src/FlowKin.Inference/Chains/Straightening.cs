using FlowKin.Inference.Peaks;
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

    private Straightening(double[][] knots, double[][] slopes, double? origin)
    {
        _knots = knots;
        _slopes = slopes;
        _origin = origin;
    }

    public static Straightening None(int dimension)
    {
        double[][] empty = [.. Enumerable.Repeat<double[]>([], dimension)];
        return new Straightening(knots: empty, slopes: empty, origin: null);
    }

    public static Straightening Fit(IReadOnlyList<double[]> points, int breaks, bool flattens = false)
    {
        double? origin = flattens ? points.Average(point => point[0]) : null;
        var dimension = points[0].Length;
        var columns = new double[dimension][];
        columns[0] = [.. points.Select(point => FirstRegressor(point[0], origin))];
        for (var axis = 1; axis < dimension; axis++)
        {
            columns[axis] = [.. points.Select(point => point[axis])];
        }

        var knots = Array.ConvertAll(columns, column => Knots(column, breaks));
        var slopes = new double[dimension][];
        slopes[0] = [];
        List<double[]> regressors = [];
        for (var axis = 1; axis < dimension; axis++)
        {
            // Each coordinate is regressed on all that the previous one was, and on the previous one itself.
            foreach (var (index, knot) in knots[axis - 1].Index())
            {
                regressors.Add(Centred(columns[axis - 1].Select(value => Basis(value, knot, index))));
            }

            slopes[axis] = LeastSquares(regressors, Centred(columns[axis]));
        }

        return new Straightening(knots, slopes, origin);
    }

    public double[] Straighten(double[] point)
    {
        var first = FirstRegressor(point[0], _origin);
        var straight = new double[point.Length];
        for (var axis = 0; axis < point.Length; axis++)
        {
            straight[axis] = point[axis] - Trend(point, first, axis);
        }

        return straight;
    }

    public void Bend(ReadOnlySpan<double> straight, Span<double> point)
    {
        var first = FirstRegressor(straight[0], _origin);
        for (var axis = 0; axis < point.Length; axis++)
        {
            point[axis] = straight[axis] + Trend(point, first, axis);
        }
    }

    /// <summary>The median, and then the breaks at evenly spaced quantiles.</summary>
    private static double[] Knots(double[] values, int breaks)
    {
        var sorted = values.Order().ToArray();
        var knots = new double[breaks + 1];
        knots[0] = sorted[sorted.Length / 2];
        for (var index = 0; index < breaks; index++)
        {
            var level = (index + 0.5) / breaks;
            knots[index + 1] = sorted[(int)(level * sorted.Length)];
        }

        return knots;
    }

    private static double[] LeastSquares(IEnumerable<double[]> regressors, double[] response)
    {
        var design = Matrix<double>.Build.DenseOfColumnArrays(regressors);
        var normal = design.TransposeThisAndMultiply(design);

        // A slight ridge penalty keeps the system solvable when a coordinate has barely moved.
        normal.SetDiagonal((normal.Diagonal() * (1 + 1e-4)) + 1e-9);
        var projected = design.TransposeThisAndMultiply(Vector<double>.Build.DenseOfArray(response));
        return new CholeskyFactor(normal.ToArray()).Solve(projected.ToArray());
    }

    private static double FirstRegressor(double value, double? origin) =>
        origin is { } centre ? -Math.Exp(centre - value) : value;

    /// <summary>A straight line through the centre, which is knot 0, and a hinge at each of the other knots.</summary>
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
            var value = source == 0 ? first : point[source];
            for (var index = 0; index < _knots[source].Length; index++)
            {
                sum += _slopes[axis][term] * Basis(value, _knots[source][index], index);
                term++;
            }
        }

        return sum;
    }
}
