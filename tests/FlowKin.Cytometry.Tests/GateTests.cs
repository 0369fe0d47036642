using FlowKin.Cytometry.Gates;
using FlowKin.Numerics;

namespace FlowKin.Cytometry.Tests;

public class GateTests
{
    /// <summary>A letter U: a square of side 3, with a notch of width 1 cut down to a height of 1.</summary>
    private static readonly Polygon LetterU = Outline(0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3);

    [Fact]
    public void A_range_holds_its_min_but_not_its_max_or_a_missing_value()
    {
        double[] values = [-5, 1, 1.5, 2, double.NaN];
        Assert.Equal([false, true, true, false, false], new RangeGate("A", Min: 1, Max: 2).Passes(_ => values));
        Assert.Equal([true, true, true, false, false], new RangeGate("A", Min: null, Max: 2).Passes(_ => values));
    }

    [Fact]
    public void A_concave_polygon_holds_what_its_rectangles_hold_whichever_way_it_is_listed()
    {
        var backwards = Polygon.Through(LetterU.Corners.Reverse());
        var random = new Rng(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            // On a grid of quarters, many points lie on a side or level with a corner.
            var point = new Point((random.Below(21) - 4) / 4.0, (random.Below(21) - 4) / 4.0);
            var isInSquare = point is { X: >= 0 and <= 3, Y: >= 0 and <= 3 };
            var isInNotch = point is { X: > 1 and < 2, Y: > 1 };
            Assert.Equal(isInSquare && !isInNotch, LetterU.Contains(point));
            Assert.Equal(isInSquare && !isInNotch, backwards.Contains(point));
        }

        Assert.False(LetterU.Contains(new Point(double.NaN, 0.5)));
    }

    [Theory]
    [InlineData(false, 0, 0, 1, 0, 0, 1)]
    [InlineData(false, 0, 0, 1, 0, 1, 0, 2, 0, 2, 2, 0, 0)]
    [InlineData(false, 0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3)]
    [InlineData(true, 0, 0, 1, 1, 1, 0, 0, 1)]
    [InlineData(true, 0, 0, 1, 0, 0, 1, 1, 1)]
    [InlineData(true, 0, 0, 4, 0, 4, 2, 2, 0, 0, 2)]
    public void Only_sides_that_are_no_neighbours_can_cross(bool crosses, params int[] coordinates) =>
        Assert.Equal(crosses, Outline(coordinates).Crossing() is not null);

    private static Polygon Outline(params int[] coordinates) =>
        Polygon.Through(coordinates.Chunk(2).Select(pair => new Point(pair[0], pair[1])));
}
