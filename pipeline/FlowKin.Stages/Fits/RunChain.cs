using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>One chain.</summary>
/// <param name="VaguerPrior">For a chain that only tests how much the prior decides.</param>
internal sealed record RunChain(ChainSettings Mcmc, IReadOnlyList<ConditionSettings> Conditions, bool VaguerPrior) : FitWork
{
    private const int SearchCandidates = 1000;

    public override string Stage => "mcmc";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var posterior = new Posterior([.. Conditions.Select(condition => condition.Load(context))], SurrogateFiles.ReadAll(context.Input("flows")));
        var length = new ChainLength(SearchCandidates, Mcmc.WarmUp, Mcmc.Samples, Mcmc.Thinning);
        var chain = (VaguerPrior ? posterior.UnderVaguerPrior() : posterior).Sample(length, random, workshop.Progress);
        ChainTable.Write(context, chain, [.. Conditions.Select(condition => condition.Name)], posterior.Conditions[0].Simulator.Model.ParameterNames);
    }
}
