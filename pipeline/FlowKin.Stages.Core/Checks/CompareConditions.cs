using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Contrasts;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Checks;

/// <summary>Sets the conditions beside the baseline, and along their doses.</summary>
internal sealed record CompareConditions(
    IReadOnlyList<ConditionDesign> Conditions,
    string? Baseline,
    string DoseUnit,
    StoredEstimates Estimates
) : FitWork, IMakes<StoredComparison>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var relative = Estimates.Relative(context);
        var comparer = new ConditionComparer(Conditions, Estimates.Read(context), key => relative.Shared<double>(key));
        var labels = Estimates.Labels(context).Quantities;
        context.WriteJson("comparison", comparer.Run(Baseline, DoseUnit, labels, random.Bits(), workshop));
    }
}

internal sealed class StoredComparison : TypedInput
{
    public ConditionComparison Read(TaskContext context) => In(context).ReadJson<ConditionComparison>("comparison");
}
