using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Measures;

/// <summary>
/// A flow's error at draws from its prior: against fresh simulations, and for Model 1 against the exact law.
/// </summary>
internal sealed record MeasureFlow(ConditionSettings Condition, StoredFlows Flow, int CellsEach)
    : FitWork,
        IMakes<StoredErrors>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var flow = Flow.Read(context, 0).Flow;
        var simulator = Condition.Simulator.Load(context);
        var prior = Condition.LoadPrior(context);

        var errors = FlowErrors.Measure(flow, simulator, prior, CellsEach, random, workshop);

        var table = new Table()
            .WithPoints(simulator.Model, errors.Draws)
            .With("flow_error", errors.FromSimulations, "nats/cell");
        if (errors.FromExactLaw is not null)
        {
            table = table.With("exact_error", errors.FromExactLaw, "nats/cell");
        }

        context.WriteTable("errors", table);
    }
}

internal sealed class StoredErrors : TypedInput
{
    public FlowErrors Read(TaskContext context)
    {
        var table = In(context).ReadTable("errors");
        return new FlowErrors(
            table.Points(),
            FromSimulations: table.Column<double>("flow_error"),
            FromExactLaw: table.Has("exact_error") ? table.Column<double>("exact_error") : null
        );
    }
}
