using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Replicates;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Checks;

/// <summary>Holds one condition against fresh simulations, and gives its quantities as it has them by itself.</summary>
/// <param name="Replicates">Null unless it is a tube whose replicates are kept apart.</param>
internal sealed record CheckCondition(
    CheckParameters Check,
    double TargetFlowError,
    EstimationSettings Estimation,
    CourseSettings Course,
    StoredVerdict Verdict,
    ConditionChains Chains,
    AlignedReplicates? Replicates
) : FitWork, IMakes<StoredCheck>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var course = Course.Load(context, Verdict, workshop);
        var verdict = Verdict.Read(context);
        var draws = Chains.Load(context, Course, verdict);

        var outcome = ConditionOutcome.Of(
            Course.Name,
            course,
            verdict,
            draws,
            LoadSettings(context),
            Estimation,
            random,
            workshop
        );
        StoredCheck.Write(context, outcome.Check, outcome.Simulated);
        StoredCheck.WriteResults(context, outcome.Results, outcome.DensityLn);
    }

    private CheckSettings LoadSettings(TaskContext context)
    {
        var settings = new CheckSettings(Check.Cells, TargetFlowError);
        if (!Course.IsTube())
        {
            return settings;
        }

        var tube = Course.First();
        return settings with
        {
            Replicates = (Replicates?.Measured ?? tube.Cells!).ByReplicate(context),
            Aligned = Replicates is null
                ? null
                : new AlignedReadings(tube.Cells!.ByReplicate(context), Replicates.Alignment.Read(context)),
            Control = Course.LoadControls(context)?[0],
        };
    }
}
