using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Training;

namespace FlowKin.Stages.Fits;

/// <summary>A first flow, with the places of the conditions that it serves.</summary>
internal sealed record FirstFlow(StoredFlows Flow, int[] Conditions);

/// <summary>Trains all the conditions' flows further, around their joint posterior.</summary>
internal sealed record RefineFlows(
    RefineParameters Refine,
    TrainingDevice Device,
    IReadOnlyList<ConditionSettings> Conditions,
    IReadOnlyList<FirstFlow> Flows,
    bool CoversVaguerPrior
) : FitWork, IMakes<StoredFlows>
{
    public override string Stage => "refine";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var start = new Posterior(
            [.. Conditions.Select(condition => condition.Load(context))],
            [
                .. Flows
                    .SelectMany(first => first.Conditions.Zip(first.Flow.Surrogates(context)))
                    .OrderBy(own => own.First)
                    .Select(own => own.Second),
            ]
        )
        {
            Groups = ConditionSettings.Groups(context, Conditions),
        };
        var refinement = new Refinement(
            Refine.Rounds,
            Refine.FlowError,
            new SurrogateTrainer(Refine.Steps, Refine.Cells, Device),
            CoversVaguerPrior
        );
        var (surrogates, history) = refinement.Run(start, random, workshop);

        StoredFlows.Write(context, surrogates);
        context.WriteTable(
            "rounds",
            new Table()
                .With("round", history.Select(state => state.Round + 1))
                .With("condition", history.Select(state => Conditions[state.Condition].Name))
                .With("flow_error", history.Select(state => state.FlowError), "nats/cell")
                .With("misfit", history.Select(state => state.Widening.Misfit))
                .With("widening", history.Select(state => state.Widening.Factor))
                .With("pressed", history.Select(state => string.Join(' ', state.Pressed)))
                .With("retrained", history.Select(state => state.Retrained))
        );
    }
}
