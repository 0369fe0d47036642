using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>The mcmc section less the number of chains, so that asking for more keeps those already run.</summary>
internal sealed record ChainSettings(int Samples, int? WarmUp, int? Thinning)
{
    public ChainLength ForFlows() => new(Candidates: 1000, WarmUp ?? 6000, Samples, Thinning ?? 3);

    /// <summary>Every candidate starts with the right mean, so fewer will do. And with no training to wait for, the chains are most of a run.</summary>
    public ChainLength ForLaws() =>
        new(Candidates: 250, WarmUp ?? 3000, Samples, Thinning ?? 1) { MostThinning = Thinning ?? 6 };

    /// <summary>A course has more parameters, and with few samples its sweeps are cheap enough to thin further.</summary>
    public ChainLength ForCourse(int samples) =>
        ForLaws() with
        {
            MostThinning = Thinning ?? Math.Clamp(160 / samples, 6, 20),
        };
}

/// <summary>One chain.</summary>
/// <param name="VaguerPrior">For a chain that only tests how much the prior decides.</param>
internal sealed record RunChain(
    ChainSettings Mcmc,
    IReadOnlyList<ConditionSettings> Conditions,
    StoredLikelihoods Likelihoods,
    bool VaguerPrior
) : FitWork, IMakes<StoredChain>
{
    public override string Stage => "mcmc";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var posterior = new JointPosterior(
            [.. Conditions.Select(condition => condition.Load(context))],
            [
                .. Conditions.Zip(Likelihoods.ReadAll(context), (condition, source) =>
                    condition.AsSampled(context, source)
                ),
            ],
            ConditionSettings.Groups(context, Conditions)
        );
        var length = Likelihoods is StoredLaws ? Mcmc.ForLaws() : Mcmc.ForFlows();
        var chain = (VaguerPrior ? posterior.UnderVaguerPrior() : posterior).Sample(length, random, workshop.Progress);
        StoredChain.Write(
            context,
            chain,
            [.. Conditions.Select(condition => condition.Name)],
            Conditions[0].Simulator.Model(context)
        );
    }
}
