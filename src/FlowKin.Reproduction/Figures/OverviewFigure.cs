using FlowKin.Reporting;

namespace FlowKin.Reproduction;

internal static class OverviewFigure
{
    private const string Caption =
        "(a) Parameters are drawn, cells are simulated, and a flow learns their distribution; "
        + "it then serves as the likelihood of measured cells. "
        + "(b) A simulated family, chosen to show all three kinds of cell. Darker cells hold more protein. "
        + "Some end bright although their gene was never active in their own life.";

    public static Figure From(Family family)
    {
        Panel[] panels =
        [
            Method().At(row: 0, column: 0, rowSpan: 2, columnSpan: 3),
            Tree(family.Moments).At(row: 2, column: 0, rowSpan: 4, columnSpan: 2),
            Readings(family.Leaves).At(row: 2, column: 2, rowSpan: 4),
        ];
        return new Figure(Name: "overview", Title: "Learning a likelihood from simulations", Caption, panels)
        {
            Height = 460,
        };
    }

    private static Panel Method()
    {
        Series[] steps =
        [
            Step(x: 11, Colour.SkyBlue, "draw parameters θ", "from the prior"),
            Step(x: 37, Colour.SkyBlue, "simulate production,", "division, detection"),
            Step(x: 63, Colour.SkyBlue, "train the flow", "p(I | θ)"),
            Step(x: 89, Colour.Orange, "sample θ by MCMC,", "given measured cells"),
            new ArrowShape(FromX: 20.5, FromY: 13, ToX: 27.5, ToY: 13),
            new ArrowShape(FromX: 46.5, FromY: 13, ToX: 53.5, ToY: 13),
            new ArrowShape(FromX: 72.5, FromY: 13, ToX: 79.5, ToY: 13),
        ];
        Series[] wayBack =
        [
            new Line("", X: [63, 63, 11], Y: [9.5, 4.5, 4.5]) { Colour = Colour.Black, Thickness = 1 },
            new ArrowShape(FromX: 11, FromY: 4.5, ToX: 11, ToY: 9.5),
            new TextShape(X: 37, Y: 2.5, "repeat with fresh simulations"),
        ];
        var panel = Panel.Schematic("The method", width: 100, height: 17, [.. steps, .. wayBack]);
        return panel with { Letter = "a" };
    }

    private static BoxShape Step(double x, Colour colour, params Label[] lines) =>
        new(x, Y: 13, Width: 19, Height: 7, Label.Lines(lines)) { Fill = colour.Tint(0.2) };

    private static Panel Tree(IReadOnlyList<CellMoment> moments)
    {
        var mostProteins = moments.Max(moment => moment.Proteins);
        var lives = moments.GroupBy(moment => moment.Cell).Select(life => life.ToArray()).ToArray();
        Series[] series =
        [
            .. lives.Select(Branch),
            .. lives.Select(Bursts),
            .. lives.Select(life => CellAt(life[^1], mostProteins)),
        ];
        var timeAxis = new Axis("time", "cycles") { Minimum = 0, Maximum = 4.2 };
        return new Panel("Production and division", timeAxis, CellAxis("cell"), series)
        {
            Letter = "b",
            OwnLegend = true,
        };
    }

    /// <summary>The leaves are one apart, and a mother lies midway between her daughters.</summary>
    private static double HeightOf(int cell)
    {
        if (cell >= Family.LeafCount)
        {
            return cell - Family.LeafCount;
        }

        return (HeightOf(2 * cell) + HeightOf((2 * cell) + 1)) / 2;
    }

    private static Line Branch(CellMoment[] life)
    {
        var birth = life[0];
        var end = life[^1];
        var height = HeightOf(birth.Cell);
        var mother = Math.Max(birth.Cell / 2, 1);
        return new Line("gene inactive", X: [birth.Time, birth.Time, end.Time], Y: [HeightOf(mother), height, height])
        {
            Colour = Colour.Grey,
        };
    }

    /// <summary>A line that is broken wherever the gene is inactive.</summary>
    private static Line Bursts(CellMoment[] life)
    {
        var height = HeightOf(life[0].Cell);
        var times = Array.ConvertAll(life, moment => moment.Time);
        var heights = Array.ConvertAll(life, moment => moment.Active ? height : double.NaN);
        return new Line("gene active", times, heights) { Colour = Colour.Vermilion, Thickness = 4 };
    }

    private static EllipseShape CellAt(CellMoment moment, long mostProteins)
    {
        var darkness = Math.Sqrt((double)moment.Proteins / mostProteins);
        return new EllipseShape(moment.Time, HeightOf(moment.Cell), Width: 0.16, Height: 0.66)
        {
            Fill = Schematics.Protein.Tint(darkness),
        };
    }

    private static Panel Readings(IReadOnlyList<Leaf> leaves)
    {
        var producers = Bars(leaves, leaf => leaf.Produced());
        var brightHeirs = Bars(leaves, leaf => !leaf.Produced() && leaf.IsBright());
        var dimCells = Bars(leaves, leaf => !leaf.Produced() && !leaf.IsBright());
        Series[] kinds =
        [
            Kind("produced", producers, Colour.Vermilion, Marker.Square),
            Kind("bright, never produced", brightHeirs, Colour.DeepBlue, Marker.Dot),
            Kind("dim", dimCells, Colour.Grey, Marker.Ring),
        ];
        var readingAxis = new Axis("fluorescence", "a.u.") { Minimum = 0 };
        return new Panel("Measurement", readingAxis, CellAxis(""), kinds) { OwnLegend = true };
    }

    /// <summary>From zero to the reading, for each leaf of one kind.</summary>
    private static List<Estimate> Bars(IReadOnlyList<Leaf> leaves, Func<Leaf, bool> isOfKind)
    {
        List<Estimate> bars = [];
        foreach (var (position, leaf) in leaves.Index())
        {
            if (isOfKind(leaf))
            {
                bars.Add(new Estimate(position, Value: leaf.Reading, Low: 0, High: leaf.Reading));
            }
        }

        return bars;
    }

    private static Intervals Kind(string name, List<Estimate> bars, Colour colour, Marker marker) =>
        new(name, bars)
        {
            Horizontal = true,
            Colour = colour,
            Marker = marker,
        };

    private static Axis CellAxis(string title) =>
        new(title) { Categories = [.. Enumerable.Range(1, Family.LeafCount).Select(cell => Numerals.Fixed(cell, 0))] };
}
