using FlowKin.Engine;
using FlowKin.Paper.Simulations;
using FlowKin.Reporting;
using FlowKin.Stages.Figures;

namespace FlowKin.Paper.Figures;

internal sealed record DrawOverview(StoredFamily Family) : DrawFigure
{
    private const int Leaves = SynthesizeFamily.Leaves;

    protected override Figure Draw(TaskContext context) =>
        new(
            "overview",
            "Learning a likelihood from simulations",
            "(a) Parameters are drawn, cells are simulated, and a flow learns their distribution; it then serves as the likelihood of measured cells. "
                + "(b) A simulated family, chosen to show all three kinds of cell. Darker cells hold more protein. Some end bright although their gene was never active in their own life.",
            [
                Loop().At(0, 0, rowSpan: 2, columnSpan: 3),
                Tree(Family.Lives(context)).At(2, 0, 4, 2),
                Readings(Family.Leaves(context)).At(2, 2, 4),
            ]
        )
        {
            Height = 460,
        };

    private static Panel Loop()
    {
        BoxShape Step(double x, double y, Colour colour, params Label[] lines) =>
            new(x, y, 19, 7, Label.Lines(lines)) { Fill = colour.Tint(0.2) };
        Series[] shapes =
        [
            Step(11, 13, Colour.SkyBlue, "draw parameters θ", "from the prior"),
            Step(37, 13, Colour.SkyBlue, "simulate production,", "division, detection"),
            Step(63, 13, Colour.SkyBlue, "train the flow", "p(I | θ)"),
            Step(89, 13, Colour.Orange, "sample θ by MCMC,", "given measured cells"),
            new ArrowShape(20.5, 13, 27.5, 13),
            new ArrowShape(46.5, 13, 53.5, 13),
            new ArrowShape(72.5, 13, 79.5, 13),
            new Line("", [63, 63, 11], [9.5, 4.5, 4.5]) { Colour = Colour.Black, Thickness = 1 },
            new ArrowShape(11, 4.5, 11, 9.5),
            new TextShape(37, 2.5, "repeat with fresh simulations"),
        ];
        return Panel.Schematic("The method", 100, 17, shapes) with { Letter = "a" };
    }

    private static Panel Tree(Table lives)
    {
        var moments = Enumerable
            .Range(0, lives.RowCount)
            .Select(row =>
                (
                    Cell: lives.View<int>("cell")[row],
                    Time: lives.View<double>("time")[row],
                    Proteins: lives.View<long>("proteins")[row],
                    Active: lives.View<bool>("active")[row]
                )
            )
            .ToArray();
        var most = moments.Max(moment => moment.Proteins);
        static double Place(int cell) => cell >= Leaves ? cell - Leaves : (Place(2 * cell) + Place((2 * cell) + 1)) / 2;
        List<Series> branches = [],
            bursts = [],
            cells = [];
        foreach (var life in moments.GroupBy(moment => moment.Cell))
        {
            var (y, end) = (Place(life.Key), life.Last());
            branches.Add(
                new Line(
                    "gene inactive",
                    [life.First().Time, life.First().Time, end.Time],
                    [Place(Math.Max(life.Key / 2, 1)), y, y]
                )
                {
                    Colour = Colour.Grey,
                }
            );
            bursts.Add(
                new Line(
                    "gene active",
                    [.. life.Select(moment => moment.Time)],
                    [.. life.Select(moment => moment.Active ? y : double.NaN)]
                )
                {
                    Colour = Colour.Vermilion,
                    Thickness = 4,
                }
            );
            cells.Add(
                new EllipseShape(end.Time, y, 0.16, 0.66)
                {
                    Fill = Schematics.Protein.Tint(Math.Sqrt((double)end.Proteins / most)),
                }
            );
        }

        return new(
            "Production and division",
            new Axis("time", "cycles") { Minimum = 0, Maximum = 4.2 },
            CellAxis("cell"),
            [.. branches, .. bursts, .. cells]
        )
        {
            Letter = "b",
            OwnLegend = true,
        };
    }

    private static Panel Readings(Table leaves)
    {
        var cells = leaves.Column<double>("reading").Zip(leaves.Column<long>("made")).Index().ToArray();
        Intervals Kind(string name, Colour colour, Marker marker, Func<double, long, bool> isOne) =>
            new(
                name,
                [
                    .. cells
                        .Where(cell => isOne(cell.Item.First, cell.Item.Second))
                        .Select(cell => new Reporting.Estimate(cell.Index, cell.Item.First, 0, cell.Item.First)),
                ]
            )
            {
                Horizontal = true,
                Colour = colour,
                Marker = marker,
            };
        Series[] kinds =
        [
            Kind("produced", Colour.Vermilion, Marker.Square, (_, made) => made > 0),
            Kind("bright, never produced", Colour.DeepBlue, Marker.Dot, (reading, made) =>
                made == 0 && reading > SynthesizeFamily.Bright
            ),
            Kind("dim", Colour.Grey, Marker.Ring, (reading, made) => made == 0 && reading <= SynthesizeFamily.Bright),
        ];
        return new("Measurement", new Axis("fluorescence", "a.u.") { Minimum = 0 }, CellAxis(""), kinds)
        {
            OwnLegend = true,
        };
    }

    private static Axis CellAxis(string title) =>
        new(title) { Categories = [.. Enumerable.Range(1, Leaves).Select(cell => Numerals.Fixed(cell, 0))] };
}
