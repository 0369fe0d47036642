using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Posteriors;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>The paper's chains over all tubes.</summary>
/// <param name="Sceptics">Under the sceptic's prior, or none.</param>
internal sealed record JointChains(
    StoredLikelihoods Likelihoods,
    IReadOnlyList<StoredChain> Chains,
    IReadOnlyList<StoredChain> Sceptics
);

/// <summary>Where one condition's draws are: in its own chains, but for its gene's if there is a joint chain.</summary>
/// <param name="Place">Among the tubes of the joint chain.</param>
internal sealed record ConditionChains(StoredDraws Alone, JointChains? Joint = null, int Place = 0)
{
    public ConditionDraws Load(TaskContext context, CourseSettings course, Verdict verdict)
    {
        var alone = Alone.Read(context);
        if (Joint is null || (verdict.Failure ?? alone.Failure) is not null)
        {
            return alone;
        }

        var widening = Joint.Likelihoods.Read(context, Place).Widening;
        var posterior = FromJoint(context, course, Joint.Chains);
        var sceptics = FromJoint(context, course, Joint.Sceptics);
        return alone.With(new CandidateDraws(verdict.Gene, posterior, sceptics, widening));
    }

    /// <summary>Each tube takes an equal part of the joint density, so that the parts add up to it.</summary>
    private Draws FromJoint(TaskContext context, CourseSettings course, IReadOnlyList<StoredChain> chains)
    {
        var model = course.First().Simulator.Model(context);
        double[][][] acceptances = [.. chains.Select(chain => chain.Acceptances(context))];
        double[] PartOfDensity(StoredChain chain) =>
            Array.ConvertAll(chain.LogPosterior(context), density => density / acceptances[0].Length);

        return new Draws(
            [.. chains.Select(chain => chain.Draws(context, course.Name, model))],
            [.. chains.Select(PartOfDensity)],
            [.. acceptances.SelectMany(byCondition => byCondition[Place])]
        );
    }
}
