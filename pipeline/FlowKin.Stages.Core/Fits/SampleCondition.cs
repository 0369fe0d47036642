using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Posteriors;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>All the chains of one condition.</summary>
/// <param name="MayShareBeta">Whether there are other conditions to combine its β with.</param>
internal sealed record SampleCondition(
    SamplingSettings Mcmc,
    CourseSettings Course,
    StoredVerdict Verdict,
    bool MayShareBeta
) : FitWork, IMakes<StoredDraws>
{
    public override string Stage => "mcmc";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var course = Course.Load(context, Verdict, workshop);
        var verdict = Verdict.Read(context);
        var draws = new ConditionSampler(course, verdict, Mcmc, MayShareBeta).Run(random.Bits(), workshop);
        StoredDraws.Write(context, draws, course.Hypotheses, verdict);
    }
}
