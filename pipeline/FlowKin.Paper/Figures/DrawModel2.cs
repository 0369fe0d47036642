using FlowKin.Engine;
using FlowKin.Paper.Measures;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Paper.Figures;

internal sealed record DrawModel2(ShownStudy Study, IReadOnlyList<StoredGrid> Grids) : DrawStudy(Study)
{
    protected override Figure Draw(TaskContext context) =>
        new(
            "model2",
            "Model 2, random cycle times",
            "(a) The model. (b) The flow, and 50,000 simulated cells. (c) The regions that hold 50% and 95% of the posterior, from a quarter of the cells and from all.",
            [
                .. Top(context, (_, _) => null),
                .. Across([.. Study.Truths.Zip(Grids.Select(grid => grid.Masses(context)), Posteriors)], 7, 4, "c"),
            ]
        )
        {
            Height = 560,
        };

    private static Panel Posteriors(double[] truth, Table grid)
    {
        var (sizes, masses, betas, sigmas) = (
            grid.Column<int>("cells"),
            grid.Column<double>("mass"),
            grid.Column<double>("ln_beta"),
            grid.Column<double>("ln_sigma")
        );
        var regions = Enumerable
            .Range(0, grid.RowCount)
            .GroupBy(row => sizes[row])
            .Select(
                (rows, index) =>
                {
                    double[] x = [.. rows.Select(row => Math.Exp(betas[row])).Distinct()],
                        y = [.. rows.Select(row => Math.Exp(sigmas[row])).Distinct()];
                    var z = new double[x.Length, y.Length];
                    foreach (var (place, row) in rows.Index())
                    {
                        z[place / y.Length, place % y.Length] = masses[row];
                    }

                    ContourLevel Holding(double share)
                    {
                        double held = 0;
                        return new(
                            rows.Select(row => masses[row]).OrderDescending().First(mass => (held += mass) >= share),
                            $"{Numerals.Fixed(rows.Key, 0)} cells, {Numerals.Fixed(100 * share, 0)}%"
                        );
                    }

                    return new FilledContours("", x, y, z)
                    {
                        Levels = [Holding(0.95), Holding(0.5)],
                        Colour = index == 0 ? Colour.Grey : Colour.DeepBlue,
                    };
                }
            );
        var mark = new Scatter("true value", [Math.Exp(truth[0])], [Math.Exp(truth[1])])
        {
            Colour = Colour.Vermilion,
            Marker = Marker.Cross,
            Radius = 4,
        };
        return new("", Production, new Axis(Symbols.CycleVariation, "CV of cycle time"), [.. regions, mark]);
    }
}
