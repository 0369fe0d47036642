using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Estimates;
using static System.FormattableString;

namespace FlowKin.Summaries;

/// <summary>The words for what the chains say against a result, and what to do about it.</summary>
internal static class ChainWarnings
{
    private const string Remedy = "Raise mcmc.samples, as to 4000, and for a tube mcmc.warm_up, as to 20000.";

    /// <param name="condition">Null for the chains of a whole experiment.</param>
    /// <param name="chains">Null if there are none.</param>
    public static IEnumerable<Warning> Of(
        string? condition,
        ChainVerdict? chains,
        IReadOnlyDictionary<string, Estimate> estimates
    )
    {
        var subject = condition is null ? "The chains" : $"{condition}: its chains";
        if (chains?.Unsettled is [var worstKey, ..])
        {
            var worst = estimates[worstKey];
            var evidence = Invariant($"R-hat {worst.Rhat:F3}, ESS {worst.Ess:F0} and tail ESS {worst.TailEss:F0}");
            yield return new Warning(
                "not-converged",
                $"{subject} have not converged for {Quantities(chains.Unsettled.Count)}; the worst is {worstKey}, "
                    + $"with {evidence}. Do not use their intervals. {Remedy}",
                condition
            );
        }

        if (chains is { AcceptsSoundly: false })
        {
            var range =
                $"from {Wording.Percent(chains.LowestAcceptance)} to {Wording.Percent(chains.HighestAcceptance)}";
            yield return new Warning(
                "not-converged",
                $"{subject} took {range} of their steps, so some are stuck or creep. "
                    + $"Do not use the intervals. {Remedy}",
                condition
            );
        }

        if (chains?.Untested is [var example, ..])
        {
            yield return new Warning(
                "prior-untested",
                $"{subject} under the sceptic's prior have not converged for {Quantities(chains.Untested.Count)}, "
                    + $"such as {example}. These count as not identified, and get no bound. {Remedy}",
                condition
            );
        }
    }

    public static IEnumerable<Warning> OfBeta(BetaSharing beta, IReadOnlyDictionary<string, Estimate> estimates)
    {
        if (beta.Agree != false)
        {
            yield break;
        }

        if (beta.Shared)
        {
            yield return new Warning(
                "beta-differs",
                "The conditions that need switching disagree about β, but model.beta: shared gives them one. "
                    + "So β and the switching rates are not claimed. Set model.beta to auto, and each keeps its own."
            );
            yield break;
        }

        double BetaOf(string condition) => estimates[QuantityLabel.KeyOf(condition, "beta", isShared: false)].Median;

        var lowest = beta.Conditions.MinBy(BetaOf)!;
        var highest = beta.Conditions.MaxBy(BetaOf)!;
        var ratio = Wording.Number(BetaOf(highest) / BetaOf(lowest));
        yield return new Warning(
            "beta-differs",
            $"The conditions that need switching disagree about β: "
                + $"that of {highest} is {ratio} times that of {lowest}. "
                + "Each keeps its own, and the experiment has no single one."
        );
    }

    private static string Quantities(int count) => count == 1 ? "1 quantity" : Invariant($"{count} quantities");
}
