using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Stages.Fits;

namespace FlowKin.Stages.Calibration;

/// <summary>The study's prior: normal about the experiment's posterior, with an SD of at least 0.5 in each logarithm, inside the prior's own bounds.</summary>
internal sealed record WidenPosterior(IReadOnlyList<ConditionSettings> Conditions) : Work
{
    public override string Stage => Pipeline.CalibrationStage;

    public override void Run(TaskContext context) => context.WriteJson("priors", Conditions.ToDictionary(
        condition => condition.Name,
        condition => Precalibration.PriorFrom([.. condition.LoadChains(context).SelectMany(chain => chain)], condition.LoadPrior(context).Support())));
}
