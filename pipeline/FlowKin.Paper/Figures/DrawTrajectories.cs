using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Paper.Simulations;
using FlowKin.Reporting;
using FlowKin.Stages.Figures;
using MathNet.Numerics.Distributions;

namespace FlowKin.Paper.Figures;

internal sealed record DrawTrajectories(StoredTrajectories Trajectories) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var (paths, steady) = (Trajectories.Paths(context), Trajectories.Steady(context));
        var range = ValueRange.Around(steady.Column<double>("division"), Scale.Linear);
        int[] counts = [.. Enumerable.Range((int)range.Minimum, (int)(range.Maximum - range.Minimum))];
        IEnumerable<Panel> Row(int row, string column, string title, string lawName, Func<int, double> law)
        {
            var length = paths.RowCount / SynthesizeTrajectories.Paths;
            var lines = paths
                .Column<double>(column)
                .Chunk(length)
                .Select(
                    (path, index) =>
                        new Line($"cell {Numerals.Fixed(index + 1, 0)}", paths.Column<double>("time")[..length], path)
                        {
                            Colour = Colour.Nth(2 * index),
                            Thickness = 1,
                        }
                );
            yield return new Panel(
                title,
                new Axis("time", "cycles"),
                new Axis("count", "molecules") { Minimum = 0, Maximum = 240 },
                [.. lines]
            ).At(row, 0);
            Series[] series =
            [
                new Sample(steady.Column<double>(column), Scale.Linear).Histogram("simulated", range, 45) with
                {
                    Colour = Colour.Orange,
                },
                new Line("exact law", [.. counts.Select(count => (double)count)], [.. counts.Select(law)])
                {
                    Colour = Colour.Black,
                },
            ];
            yield return new Panel(
                $"Steady state: {lawName}",
                range.ToAxis("count", "molecules"),
                new Axis("probability"),
                series
            ).At(row, 1);
        }

        return new(
            "trajectories",
            "Division is not decay",
            "Production at 100 a cycle, balanced by decay (top) or by regular division (bottom). The means are equal, but division gives a far wider law than Poisson's.",
            [
                .. Row(0, "birth_death", "Birth and death", "Poisson", count =>
                    Poisson.PMF(SynthesizeTrajectories.Mean, count)
                ),
                .. Row(1, "division", "Birth and division", "incomplete Gamma", count =>
                    ExactResults.RegularProbability(count, SynthesizeTrajectories.Production)
                ),
            ]
        )
        {
            Height = 420,
        };
    }
}
