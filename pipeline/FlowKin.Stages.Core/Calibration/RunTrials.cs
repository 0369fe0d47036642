using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Calibration;

/// <summary>
/// The study's prior: normal about the experiment's posterior, with an SD of at least 0.5 in each logarithm, inside the
/// prior's own bounds.
/// </summary>
internal sealed record WidenPosterior(IReadOnlyList<CheckedCondition> Conditions) : Work, IMakes<StoredPriors>
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        var priors = Conditions.ToDictionary(
            condition => condition.Course.Name,
            condition => PriorOf(context, condition)
        );
        StoredPriors.Write(context, priors);
    }

    private static Prior PriorOf(TaskContext context, CheckedCondition condition)
    {
        var verdict = condition.Check.Read(context).Verdict;
        if (verdict.Failure is not null)
        {
            throw new InputException(
                $"The fit of {condition.Course.Name} failed, so there is nothing to calibrate around. Leave it out."
            );
        }

        var chains = condition.Chains.Load(context, condition.Course, verdict);
        var draws = chains.Of(verdict.Gene).Posterior.Pooled();
        var bounds = condition.Course.First().LoadPrior(context).Support();
        return Precalibration.PriorFrom(draws, bounds);
    }
}

/// <summary>Training under the calibration's own stage, since it follows the fit's.</summary>
internal sealed record TrainForStudy(TrainingParameters Training, IReadOnlyList<ConditionSettings> Conditions)
    : Train(Training, Conditions, RoughFits: [])
{
    public override string Stage => OptionalStages.Calibration;
}

/// <summary>A few simulated experiments, each with the place of every true value in its posterior.</summary>
/// <param name="Flows">One for each condition, or none for the exact law.</param>
/// <param name="First">The number of the first.</param>
internal sealed record RunTrials(
    string Study,
    IReadOnlyList<ConditionSettings> Conditions,
    IReadOnlyList<StoredFlows> Flows,
    int Cells,
    int First,
    int Count,
    bool Widens
) : FitWork, IMakes<StoredTrials>
{
    public override string Stage => OptionalStages.Calibration;

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var designs = Conditions.Select((condition, index) => LoadDesign(context, condition, index));
        var trial = new Trial([.. designs], Cells, Widens);
        var names = Conditions.Select(condition => condition.Name);
        var outcomes = new TrialBatch(Study, [.. names], trial, First, Count).Run(random, workshop);
        context.WriteTable("trials", StoredTrials.ToTable(outcomes));
    }

    private Trial.Design LoadDesign(TaskContext context, ConditionSettings condition, int index)
    {
        var simulator = condition.Simulator.Load(context);
        var prior = condition.LoadPrior(context);
        var flow = Flows.ElementAtOrDefault(index)?.Read(context, 0);
        return new Trial.Design(simulator, prior, condition.StrayLimit, flow);
    }
}

/// <summary>A row for each <see cref="Outcome"/>.</summary>
internal sealed class StoredTrials : TypedInput
{
    public static Table ToTable(IReadOnlyList<Outcome> rows) =>
        new Table()
            .With("study", rows.Select(row => row.Study))
            .With("cells", rows.Select(row => row.Cells))
            .With("dataset", rows.Select(row => row.Dataset))
            .With("quantity", rows.Select(row => row.Quantity))
            .With("truth", rows.Select(row => row.Truth))
            .With("rank", rows.Select(row => row.Rank))
            .With("q05", rows.Select(row => row.Posterior.Q05))
            .With("median", rows.Select(row => row.Posterior.Median))
            .With("q95", rows.Select(row => row.Posterior.Q95))
            .WithMetadata("synthetic", "true");

    public IEnumerable<Outcome> Read(TaskContext context)
    {
        var table = In(context).ReadTable("trials");
        return Enumerable.Range(0, table.RowCount).Select(row => OutcomeAt(table, row));
    }

    private static Outcome OutcomeAt(Table table, int row)
    {
        T At<T>(string column) => table.View<T>(column)[row];
        var posterior = new Interval(At<double>("q05"), At<double>("median"), At<double>("q95"));
        return new Outcome(
            At<string>("study"),
            At<int>("cells"),
            At<int>("dataset"),
            At<string>("quantity"),
            At<double>("truth"),
            At<double>("rank"),
            posterior
        );
    }
}
