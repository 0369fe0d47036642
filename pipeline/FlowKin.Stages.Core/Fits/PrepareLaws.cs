using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>Measures how far to widen each condition's exact law.</summary>
internal sealed record PrepareLaws(IReadOnlyList<ConditionSettings> Conditions) : FitWork, IMakes<StoredLaws>
{
    public override string Stage => "law";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var conditions = workshop.Map(Conditions.Count, index => Conditions[index].Load(context));
        var laws = workshop.Map(conditions.Length, index =>
            (LawSource)Conditions[index].AsSampled(context, Conditions[index].Contest!.Law(context))
        );
        var measured = LawPilot.Run(
            new JointPosterior(conditions, laws, ConditionSettings.Groups(context, Conditions)),
            doubtsShape: true,
            random,
            workshop
        );
        StoredLaws.Write(
            context,
            [.. laws.Zip(measured, (law, own) => (law with { Widening = own.Widening }, own.Error))]
        );
    }
}
