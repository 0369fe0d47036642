using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Comparing;

namespace FlowKin.Stages.Fits;

/// <summary>The tubes of a joint chain, each with the verdict that it reached by itself.</summary>
internal sealed record JointTubes(IReadOnlyList<ConditionSettings> Tubes, IReadOnlyList<StoredVerdict> Verdicts)
{
    public Condition[] Load(TaskContext context) => [.. Tubes.Select(tube => tube.Load(context))];

    /// <summary>The places of those that share β, group by group.</summary>
    public IReadOnlyList<int[]> Groups(TaskContext context) =>
        JointPosterior.GroupsOf([.. Verdicts.Select(verdict => verdict.Read(context).SpeaksOfBeta())]);

    public JointPosterior Posterior(TaskContext context, IEnumerable<LikelihoodSource> sources)
    {
        var verdicts = Verdicts.Select(verdict => verdict.Read(context).Switching);
        var asSampled = sources.Zip(verdicts, (source, verdict) =>
            verdict == SwitchingVerdict.Needed ? source : source.Coarser()
        );
        return new JointPosterior(Load(context), [.. asSampled], Groups(context));
    }
}
