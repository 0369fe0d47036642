using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference.Chains;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>The mcmc section less the number of chains, so that asking for more keeps those already run.</summary>
internal sealed record ChainSettings(int Samples, int? WarmUp, int? Thinning)
{
    public ChainLength ForFlows() => new(Candidates: 1000, WarmUp ?? 6000, Samples, Thinning ?? 3);

    /// <summary>Every candidate starts with the right mean, so fewer will do.</summary>
    public ChainLength ForLaws() =>
        new(Candidates: 250, WarmUp ?? 3000, Samples, Thinning ?? 1) { MostThinning = Thinning ?? 6 };
}

/// <summary>One of the paper's chains, over all tubes at once.</summary>
/// <param name="VaguerPrior">For a chain that only tests how much the prior decides.</param>
internal sealed record RunJointChain(
    ChainSettings Mcmc,
    JointTubes Joint,
    StoredLikelihoods Likelihoods,
    bool VaguerPrior
) : FitWork, IMakes<StoredChain>
{
    public override string Stage => "mcmc";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var posterior = Joint.Posterior(context, Likelihoods.ReadAll(context));
        posterior = VaguerPrior ? posterior.UnderVaguerPrior() : posterior;
        var length = Likelihoods is StoredLaws ? Mcmc.ForLaws() : Mcmc.ForFlows();
        var ofGroups = posterior.SampleGroups(length, random, workshop.Progress);

        string[] names = [.. Joint.Tubes.Select(tube => tube.Name)];
        var model = Joint.Tubes[0].Simulator.Model(context);
        StoredChain.Write(context, Chain.SideBySide(posterior.Groups, ofGroups), names, model);
        StoredChain.WriteAcceptances(context, posterior.AcceptancesByCondition(ofGroups));
    }
}
