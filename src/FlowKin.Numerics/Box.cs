namespace FlowKin.Numerics;

/// <summary>A range along each of several coordinates. An end may be infinite.</summary>
public sealed record Box(double[] Lower, double[] Upper)
{
    public static Box Unbounded(int dimension) =>
        new(
            [.. Enumerable.Repeat(double.NegativeInfinity, dimension)],
            [.. Enumerable.Repeat(double.PositiveInfinity, dimension)]
        );

    /// <summary>The smallest box that holds the points.</summary>
    public static Box Around(IReadOnlyList<double[]> points)
    {
        var axes = Enumerable.Range(0, points[0].Length).ToArray();
        return new(
            [.. axes.Select(axis => points.Min(point => point[axis]))],
            [.. axes.Select(axis => points.Max(point => point[axis]))]
        );
    }

    public double Width(int axis) => Upper[axis] - Lower[axis];

    /// <summary>Zero inside the box.</summary>
    public double SquaredDistanceTo(ReadOnlySpan<double> point)
    {
        double sum = 0;
        for (var axis = 0; axis < Lower.Length; axis++)
        {
            var beyond = Math.Max(0, Math.Max(Lower[axis] - point[axis], point[axis] - Upper[axis]));
            sum += beyond * beyond;
        }

        return sum;
    }

    public bool Contains(ReadOnlySpan<double> point) => SquaredDistanceTo(point) == 0;

    public Box Intersect(Box other) =>
        new([.. Lower.Zip(other.Lower, Math.Max)], [.. Upper.Zip(other.Upper, Math.Min)]);

    public double[] Draw(Rng random) => [.. Lower.Zip(Upper, random.Uniform)];
}
