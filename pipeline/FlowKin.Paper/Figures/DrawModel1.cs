using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Paper.Measures;
using FlowKin.Reporting;

namespace FlowKin.Paper.Figures;

internal sealed record DrawModel1(ShownStudy Study, IReadOnlyList<StoredGrid> Grids) : DrawStudy(Study)
{
    protected override Figure Draw(TaskContext context) =>
        new(
            "model1",
            "Model 1, regular division",
            "(a) The model. (b) The flow, 50,000 simulated cells and the exact law. (c) The posterior of β from ever more cells, by the flow and by the exact law.",
            [
                .. Top(context, Exact),
                .. Across([.. Study.Truths.Zip(Grids.Select(grid => grid.Masses(context)), Posteriors)], 7, 4, "c"),
            ]
        )
        {
            Height = 540,
        };

    private static Line Exact(double[] truth, ValueRange range)
    {
        double[] counts = [.. range.Divide(200).Select(count => Math.Max(Math.Round(count), 0)).Distinct()];
        return Dashed(
            new(
                "exact",
                counts,
                [.. counts.Select(count => ExactResults.RegularProbability((long)count, Math.Exp(truth[0])))]
            )
        );
    }

    private static Line Dashed(Line line) =>
        line with
        {
            Name = "exact",
            Colour = Colour.Black,
            Thickness = 0.9,
            Dash = Dash.Dashed,
        };

    private static Panel Posteriors(double[] truth, Table grid)
    {
        var (sizes, exact, masses, logs) = (
            grid.Column<int>("cells"),
            grid.Column<bool>("exact"),
            grid.Column<double>("mass"),
            grid.Column<double>("ln_beta")
        );
        Colour[] colours = [Colour.SkyBlue, Colour.BluishGreen, Colour.ReddishPurple, Colour.DeepBlue];
        var curves = Enumerable
            .Range(0, grid.RowCount)
            .GroupBy(row => (Size: sizes[row], Exact: exact[row]))
            .Select(
                (rows, index) =>
                {
                    var (peak, step) = (rows.Max(row => masses[row]), logs[rows.First() + 1] - logs[rows.First()]);
                    int[] shown = [.. rows.Where(row => masses[row] > 2e-3 * peak)];
                    var line = new Line(
                        $"{Numerals.Fixed(rows.Key.Size, 0)} cells",
                        [.. shown.Select(row => Math.Exp(logs[row]))],
                        [.. shown.Select(row => masses[row] / step / Math.Exp(logs[row]))]
                    );
                    return rows.Key.Exact ? Dashed(line) : line with { Colour = colours[index / 2], Thickness = 2 };
                }
            );
        return new("", Production, new Axis("posterior density") { Minimum = 0 }, [.. curves, Truth(truth[0])]);
    }
}
