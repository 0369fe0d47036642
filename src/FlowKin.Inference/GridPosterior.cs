using FlowKin.Numerics;

namespace FlowKin.Inference;

/// <summary>A density over one or two coordinates, summed on an even grid.</summary>
/// <param name="Masses">For each point. They add up to 1.</param>
public sealed record GridPosterior(Box Bounds, int PointsPerAxis, double[][] Points, double[] Masses)
{
    /// <summary>In nats below the peak. Points further down are left out of the next, finer grid.</summary>
    private const double Depth = 10;

    private const int MostRounds = 60;

    /// <summary>
    /// Zooms in from these limits until the grid is no wider than it must be, and out again where a coarse grid misled.
    /// </summary>
    public static GridPosterior Find(LogDensity density, Box limits, int pointsPerAxis)
    {
        var grid = Over(density, limits, pointsPerAxis);
        for (var round = 0; round < MostRounds; round++)
        {
            var next = grid.BoundsAroundMass().Intersect(limits);
            if (AreNearlyEqual(grid.Bounds, next))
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

    private static GridPosterior Over(LogDensity density, Box bounds, int pointsPerAxis)
    {
        var points = Midpoints(bounds, pointsPerAxis);
        var densitiesLn = Array.ConvertAll(points, point => density(point));
        var peak = densitiesLn.Max();
        if (!double.IsFinite(peak))
        {
            throw new InferenceException("The prior leaves no value that could explain the cells.");
        }

        var weights = Array.ConvertAll(densitiesLn, densityLn => Math.Exp(densityLn - peak));
        var total = weights.Sum();
        var masses = Array.ConvertAll(weights, weight => weight / total);
        return new GridPosterior(bounds, pointsPerAxis, points, masses);
    }

    /// <summary>Of the grid's cells. The last axis runs fastest.</summary>
    private static double[][] Midpoints(Box bounds, int pointsPerAxis)
    {
        List<double[]> points = [Array.Empty<double>()];
        foreach (var (axis, lower) in bounds.Lower.Index())
        {
            List<double[]> extended = [];
            foreach (var point in points)
            {
                for (var step = 0; step < pointsPerAxis; step++)
                {
                    var coordinate = lower + ((step + 0.5) * bounds.Width(axis) / pointsPerAxis);
                    extended.Add([.. point, coordinate]);
                }
            }

            points = extended;
        }

        return [.. points];
    }

    private static bool AreNearlyEqual(Box bounds, Box next)
    {
        double Change(int axis) =>
            Math.Abs(next.Lower[axis] - bounds.Lower[axis]) + Math.Abs(next.Upper[axis] - bounds.Upper[axis]);
        return Enumerable.Range(0, bounds.Lower.Length).All(axis => Change(axis) < 0.2 * bounds.Width(axis));
    }

    /// <summary>A few steps beyond the points that matter, or a whole width where they reach the grid's edge.</summary>
    private Box BoundsAroundMass()
    {
        var floor = Masses.Max() * Math.Exp(-Depth);
        var held = Box.Around([.. Points.Where((_, index) => Masses[index] > floor)]);
        double Room(int axis, double toEdge) => toEdge < Step(axis) ? Bounds.Width(axis) : 2.5 * Step(axis);
        return new Box(
            Lower: [.. held.Lower.Select((end, axis) => end - Room(axis, toEdge: end - Bounds.Lower[axis]))],
            Upper: [.. held.Upper.Select((end, axis) => end + Room(axis, toEdge: Bounds.Upper[axis] - end))]
        );
    }

    private double Expect(Func<double[], double> value) =>
        Points.Zip(Masses, (point, mass) => mass * value(point)).Sum();
}
