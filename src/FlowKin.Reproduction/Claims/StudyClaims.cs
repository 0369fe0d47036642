using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace FlowKin.Reproduction;

/// <summary>What the paper says of its three simulated models.</summary>
internal static class StudyClaims
{
    private const double LargestMedianError = 3e-4;
    private const double LargestWorstError = 5e-3;
    private const double FarTail = 0.0015;
    private const double LargestContraction = 0.6;
    private const string Undertrained =
        "The flow is not accurate enough. Raise paper.training.steps and paper.training.cells.";

    /// <param name="fits">Model 3's at each truth, and the experiment's.</param>
    public static IReadOnlyList<Claim> Judge(
        GridEvidence model1,
        GridEvidence model2,
        ChainEvidence model3,
        IReadOnlyList<SampledFit> fits
    )
    {
        var model2FromAllCells = model2.Truths.Select(posteriors => Recovered.FromGrid(posteriors[^1], model2.Prior));
        return
        [
            FlowMatches(id: "model1-flow-exact", model: "Model 1", "the exact law", model1.Errors.FromExactLaw!),
            FlowMatches(id: "model1-flow", model: "Model 1", "simulations", model1.Errors.FromSimulations),
            MatchesExactPosterior(model1.Truths),
            Narrows(id: "model1-narrows", model: "Model 1", model1.Truths),
            FlowMatches(id: "model2-flow", model: "Model 2", "simulations", model2.Errors.FromSimulations),
            Narrows(id: "model2-narrows", model: "Model 2", model2.Truths),
            Recovers(id: "model2-recovery", model: "Model 2", [.. model2FromAllCells]),
            FlowMatches(id: "model3-flow", model: "Model 3", "simulations", model3.Errors.FromSimulations),
            Recovers(id: "model3-recovery", model: "Model 3", model3.Truths),
            Converges(fits),
        ];
    }

    /// <summary>The prior holds every truth too, so covering it is no recovery by itself.</summary>
    public static Claim Recovers(string id, string model, IReadOnlyList<Recovered[]> truths)
    {
        var claim = new Claim(
            id,
            Text: $"{model}'s posteriors recover the true values.",
            Paper: "recovers them",
            Criterion: "Every true value lies in its central 99.7% interval, and at each truth at least half "
                + "the parameters have a posterior under 0.6 of their prior's width."
        );
        Recovered[] all = [.. truths.SelectMany(parameters => parameters)];
        var covered = all.Count(parameter => parameter.Covers(FarTail));
        var coveredAt90 = all.Count(parameter => parameter.Covers(tail: 0.05));
        var narrowed = all.Count(IsNarrowed);
        var allCovered = covered == all.Length;
        var halfNarrowedAtEachTruth = truths.All(parameters => 2 * parameters.Count(IsNarrowed) >= parameters.Length);
        return claim.Found(
            covered,
            ours: Invariant(
                $"{covered} of {all.Length} do, {coveredAt90} lie in the 90% interval, and {narrowed} are narrowed"
            ),
            holds: allCovered && halfNarrowedAtEachTruth,
            otherwise: allCovered
                ? "At some truth the posterior mostly repeats the prior, so its cells say too little."
                : "A true value lies far in a tail. "
                    + "Either the prior makes it very unlikely, or the flow or the chains are at fault."
        );
    }

    private static bool IsNarrowed(Recovered parameter) => parameter.Contraction < LargestContraction;

    private static Claim FlowMatches(string id, string model, string reference, double[] errors)
    {
        var claim = new Claim(
            id,
            Text: $"{model}'s flow matches {reference}.",
            Paper: "agrees by eye",
            Criterion: "Over 50 draws from the prior, a median flow error of at most 3e-4 nats a cell, "
                + "and a worst of at most 5e-3."
        );
        var median = errors.Median();
        var worst = errors.Max();
        return claim.Found(
            median,
            ours: Invariant($"median {median:0.0e0}, worst {worst:0.0e0}"),
            holds: median <= LargestMedianError && worst <= LargestWorstError,
            otherwise: Undertrained
        );
    }

    private static Claim MatchesExactPosterior(IReadOnlyList<GridSummary[]> truths)
    {
        var claim = new Claim(
            Id: "model1-posterior",
            Text: "Model 1's flow gives the exact posterior.",
            Paper: "not measured",
            Criterion: "With all the cells, the means are within half a posterior SD at every truth."
        );
        var shift = truths.Max(ShiftFromExact);
        return claim.Found(
            shift,
            ours: Invariant($"at most {shift:F2} SD apart"),
            holds: shift <= 0.5,
            otherwise: Undertrained
        );
    }

    /// <summary>Of the mean of ln β from all the cells, in SDs of the exact posterior.</summary>
    private static double ShiftFromExact(GridSummary[] posteriors)
    {
        var flow = posteriors.Last(posterior => !posterior.Exact);
        var exact = posteriors.Last(posterior => posterior.Exact);
        return Math.Abs(flow.Means[0] - exact.Means[0]) / exact.Sds[0];
    }

    private static Claim Narrows(string id, string model, IReadOnlyList<GridSummary[]> truths)
    {
        var claim = new Claim(
            id,
            Text: $"{model}'s posterior narrows as cells are added.",
            Paper: "narrows",
            Criterion: "The SD of ln β falls at every step, at every truth."
        );
        var byFlow = truths.Select(posteriors => Array.FindAll(posteriors, posterior => !posterior.Exact)).ToArray();
        var largestStep = byFlow.SelectMany(SdRatiosOfSteps).Max();
        var overall = byFlow.Average(posteriors => posteriors[^1].Sds[0] / posteriors[0].Sds[0]);
        var fewestCells = byFlow[0][0].Cells;
        var mostCells = byFlow[0][^1].Cells;
        return claim.Found(
            overall,
            ours: Invariant($"the SD falls to {overall:F3} of itself from {fewestCells} to {mostCells:N0} cells"),
            holds: largestStep < 1,
            otherwise: "At one step the posterior did not narrow."
        );
    }

    private static IEnumerable<double> SdRatiosOfSteps(GridSummary[] posteriors) =>
        posteriors.Zip(posteriors.Skip(1), (fewer, more) => more.Sds[0] / fewer.Sds[0]);

    private static Claim Converges(IReadOnlyList<SampledFit> fits)
    {
        var claim = new Claim(
            Id: "convergence",
            Text: "The chains of Model 3 and of the experiment converge.",
            Paper: "judged from a trace",
            Criterion: "R-hat ≤ 1.01, and bulk and tail ESS ≥ 400, for every quantity."
        );
        var estimates = fits.SelectMany(fit => fit.Estimates).ToArray();
        var highestRhat = estimates.Max(estimate => estimate.Rhat);
        var lowestEss = estimates.Min(estimate => Math.Min(estimate.Ess, estimate.TailEss));
        return claim.Found(
            highestRhat,
            ours: Invariant($"R-hat at most {highestRhat:F3}, ESS at least {lowestEss:N0}"),
            holds: fits.All(fit => fit.Converged),
            otherwise: "The chains are too short. Raise mcmc.samples or mcmc.thinning."
        );
    }
}
