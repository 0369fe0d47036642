namespace FlowKin.Cytometry;

/// <summary>
/// The one-class SVM of Schölkopf et al. (2001): minimise ½·αᵀKα subject to 0 ≤ α ≤ 1 and Σα = ν·n. A point x is inside
/// if Σ α_i·K(x_i, x) ≥ ρ. Solved by SMO, with the second-order choice of pairs of Fan, Chen and Lin (2005).
/// </summary>
internal sealed class OneClassSvm
{
    /// <summary>The largest violation of the optimality conditions that training leaves.</summary>
    public const double Tolerance = 1e-4;

    /// <summary>A bound on the time taken. Ordinary samples need a few thousand steps.</summary>
    private const int MostSteps = 200_000;

    private readonly (double[] Point, double Weight)[] _support;
    private readonly double _gamma;

    private OneClassSvm(double[][] points, double[] weights, double threshold, double gamma)
    {
        _support =
        [
            .. points.Zip(weights, (point, weight) => (Point: point, Weight: weight)).Where(term => term.Weight > 0),
        ];
        _gamma = gamma;
        Weights = weights;
        Threshold = threshold;
    }

    /// <summary>α, for each training point.</summary>
    public double[] Weights { get; }

    /// <summary>ρ.</summary>
    public double Threshold { get; }

    public static OneClassSvm Train(double[][] columns, double nu, double gamma)
    {
        var points = Enumerable
            .Range(0, columns[0].Length)
            .Select(i => Array.ConvertAll(columns, column => column[i]))
            .ToArray();
        var kernel = new RbfKernel(columns, gamma);
        var weights = new double[points.Length];
        var gradient = new double[kernel.PaddedCount];
        var row = new double[kernel.PaddedCount];

        // The points farthest from the centre are the likeliest to end at the upper bound, so they start there.
        var remaining = nu * points.Length;
        var farthestFirst = Enumerable.Range(0, points.Length).OrderByDescending(i => points[i].Sum(x => x * x));
        foreach (var i in farthestFirst.Take((int)Math.Ceiling(remaining)))
        {
            weights[i] = Math.Min(1, remaining);
            remaining -= weights[i];
            kernel.Accumulate(points[i], weights[i], gradient);
        }

        for (var step = 0; step < MostSteps; step++)
        {
            var rising = LowestThatCanRise(weights, gradient);
            Array.Clear(row);
            kernel.Accumulate(points[rising], weight: 1, row);
            if (BestToFall(weights, gradient, gradient[rising], row) is not { } falling)
            {
                break;
            }

            var room = 1 - weights[rising];
            var idealShift = (gradient[falling] - gradient[rising]) / Curvature(row[falling]);
            var shift = Math.Min(idealShift, Math.Min(room, weights[falling]));
            weights[rising] = shift == room ? 1 : weights[rising] + shift;
            weights[falling] -= shift;
            kernel.Accumulate(points[falling], -shift, gradient);
            for (var i = 0; i < weights.Length; i++)
            {
                gradient[i] += shift * row[i];
            }
        }

        // With this ρ only points at the upper bound can be outside, so at most ν·n are.
        var threshold = gradient[LowestThatCanRise(weights, gradient)];
        return new OneClassSvm(points, weights, threshold, gamma);
    }

    /// <summary>Σ α_i·K(x_i, x) − ρ for each row: negative outside.</summary>
    public double[] Score(double[][] columns)
    {
        var kernel = new RbfKernel(columns, _gamma);
        var scores = new double[kernel.PaddedCount];
        Array.Fill(scores, -Threshold);
        foreach (var (point, weight) in _support)
        {
            kernel.Accumulate(point, weight, scores);
        }

        return scores[..columns[0].Length];
    }

    private static int LowestThatCanRise(double[] weights, double[] gradient)
    {
        var best = 0;
        var lowest = double.PositiveInfinity;
        for (var i = 0; i < weights.Length; i++)
        {
            if (gradient[i] < lowest && weights[i] < 1)
            {
                best = i;
                lowest = gradient[i];
            }
        }

        return best;
    }

    /// <summary>The partner that lowers the objective most; null once no pair violates optimality.</summary>
    private static int? BestToFall(double[] weights, double[] gradient, double lowest, double[] row)
    {
        int? best = null;
        var bestGain = 0.0;
        for (var i = 0; i < weights.Length; i++)
        {
            var slope = gradient[i] - lowest;
            if (weights[i] > 0 && slope > Tolerance)
            {
                var gain = slope * slope / Curvature(row[i]);
                if (gain > bestGain)
                {
                    best = i;
                    bestGain = gain;
                }
            }
        }

        return best;
    }

    /// <summary>K_ii + K_jj − 2·K_ij, kept positive for points that coincide.</summary>
    private static double Curvature(double kernel) => Math.Max(2 - (2 * kernel), 1e-12);
}
