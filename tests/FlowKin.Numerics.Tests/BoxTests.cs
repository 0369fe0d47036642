namespace FlowKin.Numerics.Tests;

public class BoxTests
{
    private static readonly Box Rectangle = new([0, 10], [2, 15]);

    [Theory]
    [InlineData(1, 12, 0)]
    [InlineData(2, 10, 0)]
    [InlineData(1, 17, 4)]
    [InlineData(-3, 19, 25)]
    public void Distance_is_to_the_nearest_face_or_corner(double x, double y, double squared)
    {
        Assert.Equal(squared, Rectangle.SquaredDistanceTo([x, y]));
        Assert.Equal(squared == 0, Rectangle.Contains([x, y]));
    }

    [Fact]
    public void An_unbounded_box_holds_every_number()
    {
        Assert.True(Box.Unbounded(2).Contains([double.MinValue, double.MaxValue]));
        Assert.False(Box.Unbounded(2).Contains([0, double.NaN]));
    }

    [Fact]
    public void The_box_around_points_touches_the_outermost() =>
        HasCorners(
            [-1, 2],
            [3, 7],
            Box.Around([
                [3, 4],
                [-1, 7],
                [0, 2],
            ])
        );

    [Fact]
    public void An_intersection_takes_the_tighter_of_each_bound() =>
        HasCorners([1, 10], [2, 12], Rectangle.Intersect(new([1, double.NegativeInfinity], [5, 12])));

    [Fact]
    public void Draws_are_uniform_and_independent_along_the_axes()
    {
        var random = new Rng(1);
        var draws = Enumerable.Range(0, 50_000).Select(_ => Rectangle.Draw(random)).ToArray();
        Chance.Follows([.. draws.Select(draw => draw[0])], x => x / 2);
        Chance.Follows([.. draws.Select(draw => draw[1])], y => (y - 10) / 5);
        Chance.HasMean(draws.Select(draw => (draw[0] - 1) * (draw[1] - 12.5)), 0);
    }

    private static void HasCorners(double[] lower, double[] upper, Box box)
    {
        Assert.Equal(lower, box.Lower);
        Assert.Equal(upper, box.Upper);
        Assert.Equal(upper[1] - lower[1], box.Width(1));
    }
}
