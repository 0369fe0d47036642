using FlowKin.Numerics;

namespace FlowKin.Inference;

/// <summary>A density over one or two coordinates, summed on an even grid.</summary>
/// <param name="Masses">For each point. They add up to 1.</param>
public sealed record GridPosterior(Box Bounds, int PointsPerAxis, double[][] Points, double[] Masses)
{
    /// <summary>In nats below the peak. Points further down are left out of the next, finer grid.</summary>
    private const double Depth = 10;

    /// <summary>Zooms in from these bounds until the grid is no wider than it must be.</summary>
    public static GridPosterior Find(LogDensity density, Box bounds, int pointsPerAxis)
    {
        while (true)
        {
            var grid = Over(density, bounds, pointsPerAxis);
            var floor = grid.Masses.Max() * Math.Exp(-Depth);
            var held = Box.Around([.. grid.Points.Where((_, index) => grid.Masses[index] > floor)]);
            var tighter = new Box([.. held.Lower.Select((end, axis) => end - (1.5 * grid.Step(axis)))], [.. held.Upper.Select((end, axis) => end + (1.5 * grid.Step(axis)))]).Intersect(bounds);
            if (Enumerable.Range(0, held.Lower.Length).All(axis => tighter.Width(axis) > 0.8 * bounds.Width(axis)))
            {
                return grid;
            }

            bounds = tighter;
        }
    }

    public double Step(int axis) => Bounds.Width(axis) / PointsPerAxis;

    public double Mean(int axis) => Expect(point => point[axis]);

    public double Sd(int axis)
    {
        var mean = Mean(axis);
        return Math.Sqrt(Expect(point => Math.Pow(point[axis] - mean, 2)));
    }

    /// <summary>The probability that a coordinate lies below a value.</summary>
    public double Cdf(int axis, double value) => Expect(point => Math.Clamp(0.5 + ((value - point[axis]) / Step(axis)), 0, 1));

    private static GridPosterior Over(LogDensity density, Box bounds, int count)
    {
        IEnumerable<double[]> product = [[]];
        foreach (var (axis, lower) in bounds.Lower.Index())
        {
            product = product.SelectMany(_ => Enumerable.Range(0, count), (point, step) => (double[])[.. point, lower + ((step + 0.5) * bounds.Width(axis) / count)]);
        }

        double[][] points = [.. product];
        double[] logs = [.. points.Select(point => density(point))];
        var peak = double.IsFinite(logs.Max()) ? logs.Max() : throw new InferenceException("The prior leaves no value that could explain the cells.");
        var total = logs.Sum(log => Math.Exp(log - peak));
        return new(bounds, count, points, [.. logs.Select(log => Math.Exp(log - peak) / total)]);
    }

    private double Expect(Func<double[], double> value) => Points.Zip(Masses, (point, mass) => mass * value(point)).Sum();
}
