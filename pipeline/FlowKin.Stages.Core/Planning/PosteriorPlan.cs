using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>A checked posterior.</summary>
internal sealed record Fit(
    StoredLikelihoods Likelihoods,
    IReadOnlyList<StoredChain> Chains,
    IReadOnlyList<StoredCheck> Checks,
    StoredEstimates Estimates
);

/// <summary>The tasks from some conditions to their posterior: law or refine, then mcmc and check.</summary>
internal sealed class PosteriorPlan(
    TaskGraph graph,
    string name,
    RunParameters parameters,
    IReadOnlyList<ConditionSettings> conditions
)
{
    public StoredLaws AddLaws() => graph.Make(name, new PrepareLaws(conditions));

    public StoredFlows AddRefinement(IReadOnlyList<FirstFlow> flows, bool coversVaguerPrior) =>
        graph.Make(
            name,
            new RefineFlows(parameters.Refine, parameters.Training.Device, conditions, flows, coversVaguerPrior)
        );

    public StoredChain[] AddChains(StoredLikelihoods likelihoods, int count, bool vaguerPrior = false)
    {
        var work = new RunChain(parameters.Mcmc.OfOneChain(), conditions, likelihoods, vaguerPrior);
        return
        [
            .. Enumerable
                .Range(1, count)
                .Select(number =>
                    graph.Make(Invariant($"{name}/{(vaguerPrior ? "vague-prior" : "chain")}-{number}"), work)
                ),
        ];
    }

    /// <param name="testsPrior">Whether chains also run under a vaguer prior.</param>
    public Fit Add(
        StoredLikelihoods likelihoods,
        Amounts amounts,
        bool testsPrior,
        IReadOnlyList<AlignedReplicates?>? replicates = null
    )
    {
        var (chains, vague) = (
            AddChains(likelihoods, parameters.Mcmc.Chains),
            AddChains(likelihoods, testsPrior ? 2 : 0, vaguerPrior: true)
        );
        // Under an exact law there is no flow to check, so its settings must rerun nothing.
        var (check, target) =
            likelihoods is StoredFlows ? (parameters.Check, parameters.Refine.FlowError) : (new CheckParameters(), 0);
        StoredCheck[] checks =
        [
            .. conditions.Select(
                (condition, index) =>
                    graph.Make(
                        $"{name}/{condition.Name}",
                        new CheckCondition(check, target, condition, index, likelihoods, chains, replicates?[index])
                    )
            ),
        ];
        var estimates = graph.Make(
            name,
            new Summarise(
                [.. conditions.Select(condition => condition.ModelAndPrior() with { Contest = condition.Contest })],
                parameters.Prior.For(Genes.Default),
                amounts,
                chains,
                vague,
                checks
            )
        );
        return new Fit(likelihoods, chains, checks, estimates);
    }
}
