using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Inference;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Measures;

/// <summary>The posterior of Model 1 or 2 from the first so many cells of a data set. Every count has a bin of its own.</summary>
internal sealed record SumOnGrid(ConditionSettings Condition, StoredFlows Flow, int[] Sizes, double[] Truth)
    : FitWork,
        IMakes<StoredGrid>
{
    public override string Stage => "grid";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var (surrogate, prior, model) = (
            Flow.Read(context, 0),
            Condition.LoadPrior(context),
            Condition.Simulator.Model()
        );
        var cells = Condition.Cells!.Readings(context);
        List<(GridSummary Summary, GridPosterior Grid)> sums = [];
        void Sum(int size, bool exact, LogDensity likelihood)
        {
            var grid = GridPosterior.Find(
                at => prior.Parameters[0].DensityLn(at[0]) + prior.OwnDensityLn(at) + likelihood(at),
                surrogate.Region.Bounds.Intersect(prior.Support()),
                Truth.Length == 1 ? 160 : 64
            );
            var axes = Enumerable.Range(0, Truth.Length).ToArray();
            sums.Add(
                (
                    new(
                        size,
                        exact,
                        [.. axes.Select(grid.Mean)],
                        [.. axes.Select(grid.Sd)],
                        [.. axes.Select(axis => grid.Cdf(axis, Truth[axis]))]
                    ),
                    grid
                )
            );
            workshop.Progress((double)size / Sizes[^1]);
        }

        foreach (var size in Sizes)
        {
            Sum(size, exact: false, FlowLikelihood(surrogate.Flow, model, cells[..size]));
            if (Condition.Simulator.Gene == Study.RegularGene)
            {
                Sum(size, exact: true, ExactLikelihood(cells[..size]));
            }
        }

        var table = new Table()
            .With("cells", sums.SelectMany(sum => sum.Grid.Masses.Select(_ => sum.Summary.Cells)))
            .With("exact", sums.SelectMany(sum => sum.Grid.Masses.Select(_ => sum.Summary.Exact)))
            .With("mass", sums.SelectMany(sum => sum.Grid.Masses));
        context.WriteTable(
            "grid",
            model
                .ParameterNames.Index()
                .Aggregate(table, (all, name) =>
                    all.With(
                        $"ln_{name.Item}",
                        sums.SelectMany(sum => sum.Grid.Points.Select(point => point[name.Index]))
                    )
                )
        );
        context.WriteJson("summary", sums.Select(sum => sum.Summary).ToArray());
    }

    private static LogDensity FlowLikelihood(Flow flow, KineticModel model, double[] cells)
    {
        var bins = new Bins([
            .. cells.SelectMany(count => new[] { count - 0.5, count + 0.5 }).Where(edge => edge > 0).Distinct().Order(),
        ]);
        var binned = new BinnedFlow(flow, bins);
        double[] counts = binned.Padded(bins.Tally(cells)),
            masses = new double[binned.Length];
        return at =>
        {
            binned.Masses(model.Features(at), masses);
            return BinnedFlow.LogLikelihood(counts, masses);
        };
    }

    private static LogDensity ExactLikelihood(double[] cells)
    {
        var tally = cells.CountBy(count => (long)count).ToArray();
        return at =>
        {
            var production = Math.Exp(at[0]);
            return tally.Sum(count =>
                count.Value * Math.Log(Math.Max(ExactResults.RegularProbability(count.Key, production), double.Epsilon))
            );
        };
    }
}

/// <summary>A grid posterior, for each parameter's logarithm.</summary>
/// <param name="Exact">Whether the likelihood is the exact law's rather than the flow's.</param>
/// <param name="BelowTruth">The posterior probability of a value below the true one.</param>
internal sealed record GridSummary(int Cells, bool Exact, double[] Means, double[] Sds, double[] BelowTruth);

internal sealed class StoredGrid : TypedInput
{
    public Table Masses(TaskContext context) => In(context).ReadTable("grid");

    public GridSummary[] Summaries(TaskContext context) => In(context).ReadJson<GridSummary[]>("summary");
}
