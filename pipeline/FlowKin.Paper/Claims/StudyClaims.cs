using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Paper.Measures;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Stored;
using MathNet.Numerics.Statistics;

namespace FlowKin.Paper.Claims;

/// <summary>Model 1 or 2, whose posteriors are summed on grids.</summary>
internal sealed record GridStudy(StoredErrors Errors, IReadOnlyList<StoredGrid> Grids, Prior Prior);

/// <summary>Model 3, with a fit for each truth.</summary>
internal sealed record ChainStudy(StoredErrors Errors, IReadOnlyList<PosteriorView> Fits, double Xi);

/// <summary>One parameter's posterior at one truth.</summary>
/// <param name="BelowTruth">The probability of a value below the true one.</param>
/// <param name="Contraction">Its width over the prior's.</param>
internal readonly record struct Recovered(double BelowTruth, double Contraction);

/// <summary>What the paper says of its three simulated models.</summary>
internal static class StudyClaims
{
    private const double MedianError = 3e-4,
        WorstError = 5e-3,
        Tail = 0.0015,
        LargestContraction = 0.6;
    private const string Undertrained =
        "The flow is not accurate enough. Raise paper.training.steps and paper.training.cells.";

    public static IEnumerable<Claim> Of(
        TaskContext context,
        GridStudy model1,
        GridStudy model2,
        ChainStudy model3,
        StoredEstimates experiment
    )
    {
        GridSummary[][] first = [.. model1.Grids.Select(grid => grid.Summaries(context))],
            second = [.. model2.Grids.Select(grid => grid.Summaries(context))];
        return
        [
            FlowMatches("model1-flow-exact", "Model 1", "the exact law", model1.Errors.FromExactLaw(context)),
            FlowMatches("model1-flow", "Model 1", "simulations", model1.Errors.FromSimulations(context)),
            MatchesExactPosterior(first),
            Narrows("model1-narrows", "Model 1", first),
            FlowMatches("model2-flow", "Model 2", "simulations", model2.Errors.FromSimulations(context)),
            Narrows("model2-narrows", "Model 2", second),
            Recovers(
                "model2-recovery",
                "Model 2",
                [
                    .. second.Select(sums =>
                        sums[^1]
                            .BelowTruth.Select(
                                (level, axis) =>
                                    new Recovered(level, sums[^1].Sds[axis] / model2.Prior.Parameters[axis].Sd)
                            )
                            .ToArray()
                    ),
                ]
            ),
            FlowMatches("model3-flow", "Model 3", "simulations", model3.Errors.FromSimulations(context)),
            Recovers("model3-recovery", "Model 3", [.. model3.Fits.Select(fit => RecoveredBy(context, fit))]),
            Converges(context, [.. model3.Fits.Select(fit => fit.Estimates), experiment]),
        ];
    }

    /// <summary>The prior holds every truth too, so covering it is no recovery by itself.</summary>
    public static Claim Recovers(string id, string model, IReadOnlyList<Recovered[]> truths)
    {
        Recovered[] all = [.. truths.SelectMany(own => own)];
        int Inside(double tail) => all.Count(own => own.BelowTruth > tail && own.BelowTruth < 1 - tail);
        static bool IsLearned(Recovered own) => own.Contraction < LargestContraction;
        var criterion =
            "Every true value lies in its central 99.7% interval, and at each truth at least half the parameters have a posterior under 0.6 of their prior's width.";
        return new Claim(id, $"{model}'s posteriors recover the true values.", "recovers them", criterion).Found(
            Inside(Tail),
            $"{Inside(Tail)} of {all.Length} do, {Inside(0.05)} lie in the 90% interval, and {all.Count(IsLearned)} are narrowed",
            Inside(Tail) == all.Length && truths.All(own => 2 * own.Count(IsLearned) >= own.Length),
            Inside(Tail) == all.Length
                ? "At some truth the posterior mostly repeats the prior, so its cells say too little."
                : "A true value lies far in a tail. Either the prior makes it very unlikely, or the flow or the chains are at fault."
        );
    }

    private static Claim FlowMatches(string id, string model, string reference, double[] errors) =>
        new Claim(
            id,
            $"{model}'s flow matches {reference}.",
            "agrees by eye",
            "Over 50 draws from the prior, a median flow error of at most 3e-4 nats a cell, and a worst of at most 5e-3."
        ).Found(
            errors.Median(),
            $"median {errors.Median():0.0e0}, worst {errors.Max():0.0e0}",
            errors.Median() <= MedianError && errors.Max() <= WorstError,
            Undertrained
        );

    private static Claim MatchesExactPosterior(IReadOnlyList<GridSummary[]> grids)
    {
        var shift = grids.Max(grid =>
            Math.Abs(grid.Last(sum => !sum.Exact).Means[0] - grid.Last(sum => sum.Exact).Means[0])
            / grid.Last(sum => sum.Exact).Sds[0]
        );
        return new Claim(
            "model1-posterior",
            "Model 1's flow gives the exact posterior.",
            "not measured",
            "With all the cells, the means are within half a posterior SD at every truth."
        ).Found(shift, $"at most {shift:F2} SD apart", shift <= 0.5, Undertrained);
    }

    private static Claim Narrows(string id, string model, IReadOnlyList<GridSummary[]> grids)
    {
        GridSummary[][] sums = [.. grids.Select(grid => grid.Where(sum => !sum.Exact).ToArray())];
        var ratio = sums.SelectMany(own => own.Zip(own.Skip(1), (few, many) => many.Sds[0] / few.Sds[0])).Max();
        var overall = sums.Average(own => own[^1].Sds[0] / own[0].Sds[0]);
        return new Claim(
            id,
            $"{model}'s posterior narrows as cells are added.",
            "narrows",
            "The SD of ln β falls at every step, at every truth."
        ).Found(
            overall,
            $"the SD falls to {overall:F3} of itself from {sums[0][0].Cells} to {sums[0][^1].Cells:N0} cells",
            ratio < 1,
            "At one step the posterior did not narrow."
        );
    }

    private static Recovered[] RecoveredBy(TaskContext context, PosteriorView fit)
    {
        var (draws, estimates) = (fit.Estimates.Posterior(context), fit.Estimates.Read(context));
        return
        [
            .. fit.Sampled(context)
                .Select(own => new Recovered(
                    draws.Shared<double>(own.Key).Average(draw => draw < fit.Truths[own.Key] ? 1.0 : 0),
                    estimates[own.Key].Contraction
                )),
        ];
    }

    private static Claim Converges(TaskContext context, IReadOnlyList<StoredEstimates> fits)
    {
        Estimate[] all = [.. fits.SelectMany(fit => fit.Read(context).Values)];
        var (rhat, ess) = (
            all.Max(estimate => estimate.Rhat),
            all.Min(estimate => Math.Min(estimate.Ess, estimate.TailEss))
        );
        return new Claim(
            "convergence",
            "The chains of Model 3 and of the experiment converge.",
            "judged from a trace",
            "R-hat ≤ 1.01, and bulk and tail ESS ≥ 400, for every quantity."
        ).Found(
            rhat,
            $"R-hat at most {rhat:F3}, ESS at least {ess:N0}",
            fits.All(fit => fit.Chains(context).Converged),
            "The chains are too short. Raise mcmc.samples or mcmc.thinning."
        );
    }
}
