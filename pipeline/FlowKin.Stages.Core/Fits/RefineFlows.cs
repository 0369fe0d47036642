using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Training;

namespace FlowKin.Stages.Fits;

/// <summary>A first flow, with the places of the tubes that it serves.</summary>
internal sealed record FirstFlow(StoredFlows Flow, int[] Conditions);

/// <summary>Trains some tubes' flows further, around their posterior.</summary>
/// <param name="Verdicts">For a joint chain, they say which tubes share β. With none, each has its own.</param>
internal sealed record RefineFlows(
    RefineParameters Refine,
    TrainingDevice Device,
    IReadOnlyList<ConditionSettings> Conditions,
    IReadOnlyList<StoredVerdict>? Verdicts,
    IReadOnlyList<FirstFlow> Flows,
    bool CoversVaguerPrior
) : FitWork, IMakes<StoredFlows>
{
    public override string Stage => "refine";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var groups = Verdicts is null
            ? JointPosterior.GroupsOf(shares: new bool[Conditions.Count])
            : new JointTubes(Conditions, Verdicts).Groups(context);
        Condition[] conditions = [.. Conditions.Select(condition => condition.Load(context))];
        var start = new Posterior(conditions, FirstSurrogates(context)) { Groups = groups };

        var trainer = new SurrogateTrainer(Refine.Steps, Refine.Cells, Device);
        var refinement = new Refinement(Refine.Rounds, Refine.FlowError, trainer, CoversVaguerPrior);
        var (surrogates, history) = refinement.Run(start, random, workshop);
        StoredFlows.Write(context, surrogates);
        context.WriteTable("rounds", TableOf(history));
    }

    private Surrogate[] FirstSurrogates(TaskContext context)
    {
        var surrogates = new Surrogate[Conditions.Count];
        foreach (var first in Flows)
        {
            foreach (var (place, surrogate) in first.Conditions.Zip(first.Flow.Surrogates(context)))
            {
                surrogates[place] = surrogate;
            }
        }

        return surrogates;
    }

    private Table TableOf(IReadOnlyList<RefinementRound> history) =>
        new Table()
            .With("round", history.Select(state => state.Round + 1))
            .With("condition", history.Select(state => Conditions[state.Condition].Name))
            .With("flow_error", history.Select(state => state.FlowError), "nats/cell")
            .With("misfit", history.Select(state => state.Widening.Misfit))
            .With("widening", history.Select(state => state.Widening.Factor))
            .With("pressed", history.Select(state => string.Join(' ', state.Pressed)))
            .With("retrained", history.Select(state => state.Retrained));
}
