using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Replicates;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Checks;

/// <summary>Holds one condition's cells, and its flow, against the posterior.</summary>
/// <param name="Index">Its place among the conditions of the fit.</param>
internal sealed record CheckCondition(
    CheckParameters Check,
    double TargetFlowError,
    ConditionSettings Condition,
    int Index,
    StoredLikelihoods Likelihoods,
    IReadOnlyList<StoredChain> Chains,
    AlignedReplicates? Replicates
) : FitWork, IMakes<StoredCheck>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var settings = new PredictiveCheck.Settings(
            (Replicates?.Measured ?? Condition.Cells!).ByReplicate(context),
            Condition.Control is null ? null : Condition.LoadControl(context),
            Check.Cells,
            TargetFlowError,
            Condition.Contest?.Read(context)
        );
        var (condition, source, draws) = (
            Condition.Load(context),
            Likelihoods.Read(context, Index),
            Condition.LoadDraws(context, Chains)
        );
        var (check, simulated) = PredictiveCheck.Run(condition, source, draws, settings, random, workshop);
        if (Replicates?.Alignment.Read(context) is { } alignment)
        {
            var aligned = Condition.Cells!.ByReplicate(context);
            check = check.WithReplicatesApart(
                ReplicateShifts.Of(condition, Condition.AsSampled(context, source), draws, aligned, alignment),
                aligned,
                alignment
            );
        }

        context.WriteTable("simulated", new Table().Sharing("reading", simulated, "a.u."));
        context.WriteJson("check", check with { LawError = Likelihoods.LawError(context, Index) });
    }
}

/// <summary>Inherited or produced? Simulates one condition's cells, with their histories, at draws from the posterior.</summary>
internal sealed record TraceOrigins(
    CheckParameters Check,
    ConditionSettings Condition,
    IReadOnlyList<StoredChain> Chains
) : FitWork, IMakes<StoredOrigins>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop) =>
        context.WriteJson(
            "origins",
            Origins.Trace(
                Condition.Load(context),
                Condition.LoadControl(context),
                Condition.LoadDraws(context, Chains),
                Check.Cells / 16,
                random.Bits(),
                workshop
            )
        );
}
