using FlowKin.Numerics;

namespace FlowKin.Inference;

/// <summary>A density over one or two coordinates, summed on an even grid.</summary>
/// <param name="Masses">For each point. They add up to 1.</param>
public sealed record GridPosterior(Box Bounds, int PointsPerAxis, double[][] Points, double[] Masses)
{
    /// <summary>In nats below the peak. Points further down are left out of the next, finer grid.</summary>
    private const double Depth = 10;

    private const int MostRounds = 60;

    /// <summary>Zooms in from these limits until the grid is no wider than it must be, and out again where a coarse grid misled.</summary>
    public static GridPosterior Find(LogDensity density, Box limits, int pointsPerAxis)
    {
        var grid = Over(density, limits, pointsPerAxis);
        for (var round = 0; round < MostRounds; round++)
        {
            var (floor, bounds) = (grid.Masses.Max() * Math.Exp(-Depth), grid.Bounds);
            var held = Box.Around([.. grid.Points.Where((_, index) => grid.Masses[index] > floor)]);
            double Room(int axis, double toEdge) =>
                toEdge < grid.Step(axis) ? bounds.Width(axis) : 2.5 * grid.Step(axis);
            var next = new Box(
                [.. held.Lower.Select((end, axis) => end - Room(axis, end - bounds.Lower[axis]))],
                [.. held.Upper.Select((end, axis) => end + Room(axis, bounds.Upper[axis] - end))]
            ).Intersect(limits);
            if (
                Enumerable
                    .Range(0, held.Lower.Length)
                    .All(axis =>
                        Math.Abs(next.Lower[axis] - bounds.Lower[axis])
                            + Math.Abs(next.Upper[axis] - bounds.Upper[axis])
                        < 0.2 * bounds.Width(axis)
                    )
            )
            {
                return grid;
            }

            grid = Over(density, next, pointsPerAxis);
        }

        throw new InferenceException("The grid did not settle on the posterior.");
    }

    public double Step(int axis) => Bounds.Width(axis) / PointsPerAxis;

    public double Mean(int axis) => Expect(point => point[axis]);

    public double Sd(int axis)
    {
        var mean = Mean(axis);
        return Math.Sqrt(Expect(point => Math.Pow(point[axis] - mean, 2)));
    }

    /// <summary>The probability that a coordinate lies below a value.</summary>
    public double Cdf(int axis, double value) =>
        Expect(point => Math.Clamp(0.5 + ((value - point[axis]) / Step(axis)), 0, 1));

    private static GridPosterior Over(LogDensity density, Box bounds, int count)
    {
        IEnumerable<double[]> product =
        [
            [],
        ];
        foreach (var (axis, lower) in bounds.Lower.Index())
        {
            product = product.SelectMany(
                _ => Enumerable.Range(0, count),
                (point, step) => (double[])[.. point, lower + ((step + 0.5) * bounds.Width(axis) / count)]
            );
        }

        double[][] points = [.. product];
        double[] logs = [.. points.Select(point => density(point))];
        var peak = double.IsFinite(logs.Max())
            ? logs.Max()
            : throw new InferenceException("The prior leaves no value that could explain the cells.");
        var total = logs.Sum(log => Math.Exp(log - peak));
        return new(bounds, count, points, [.. logs.Select(log => Math.Exp(log - peak) / total)]);
    }

    private double Expect(Func<double[], double> value) =>
        Points.Zip(Masses, (point, mass) => mass * value(point)).Sum();
}
