using FlowKin.Fitting;
using FlowKin.Fitting.Estimates;
using static System.FormattableString;

namespace FlowKin.Summaries;

/// <summary>The words for each verdict against a fit or its chains, and what to do about it.</summary>
internal static class FitWarnings
{
    public static IEnumerable<Warning> OfChains(ChainVerdict chains, IReadOnlyDictionary<string, Estimate> estimates)
    {
        const string Remedy = "Raise mcmc.thinning and mcmc.warm_up, as to 20 and 20000.";
        if (chains.Unsettled is [var name, ..] && estimates[name] is var worst)
        {
            var evidence = Invariant($"R-hat {worst.Rhat:F3}, ESS {worst.Ess:F0} and tail ESS {worst.TailEss:F0}");
            yield return new(
                "not-converged",
                Invariant(
                    $"The chains have not converged for {chains.Unsettled.Count} of {estimates.Count} quantities; the worst is {name}, with {evidence}. Do not use their intervals. {Remedy}"
                )
            );
        }

        if (!chains.AcceptsSoundly)
        {
            yield return new(
                "not-converged",
                Invariant(
                    $"The chains took from {100 * chains.LowestAcceptance:F1}% to {100 * chains.HighestAcceptance:F1}% of their steps, so some are stuck or creep. Do not use the intervals. {Remedy}"
                )
            );
        }

        if (chains.Untested is [var first, ..])
        {
            yield return new(
                "prior-untested",
                Invariant(
                    $"The chains under the vaguer prior have not converged for {chains.Untested.Count} of {estimates.Count} quantities, such as {first}. These count as not identified, and get no bound. {Remedy}"
                )
            );
        }
    }

    public static IEnumerable<Warning> OfFit(string name, PredictiveCheck check)
    {
        var verdict = check.Verdict;
        if (!verdict.Fits)
        {
            var cause = verdict.LikeControl
                ? "No gene can make cells dimmer than the control."
                : "A mixed population, or one that is still responding to a change, is the usual cause.";
            var beside = check.Replicates is { } pair
                ? Invariant($", against {pair.Ks:F3} between its replicates")
                : "";
            yield return new(
                "poor-fit",
                Invariant(
                    $"{name}: no model fits these cells (KS distance {check.Comparison.Best().Fit.Ks:F3} at best{beside}), so nothing is claimed of them. {cause}"
                )
            );
        }

        if (verdict.LikeControl)
        {
            yield return new(
                "like-control",
                $"{name}: these cells cannot be told from the control, or are dimmer. They give only an upper limit on production."
            );
        }

        if (verdict is { NearlyAlwaysOn: true, LikeControl: false } && check.Comparison.GeneFits())
        {
            yield return new(
                "always-on",
                $"{name}: the fit needs the gene to be active nearly all the time. Its switching rates then mean little, and none is claimed."
            );
        }

        if (!verdict.ReplicatesAgree)
        {
            yield return check.Shifts is not null
                ? new(
                    "replicates-disagree",
                    Invariant(
                        $"{name}: its replicates differ by a KS distance of {check.Replicates!.Ks:F3}, which is more than pipetting explains. Look for a failed or mislabelled well, and skip it."
                    )
                )
                : new(
                    "replicates-disagree",
                    Invariant(
                        $"{name}: its replicates differ by a KS distance of {check.Replicates!.Ks:F3}, where the posterior allows for {check.Replicates.Allowed:F3}. The intervals describe the pooled cells, and a repeat may fall outside them."
                    )
                );
        }
    }

    public static IEnumerable<Warning> OfCourse(string name, ConditionSummary course)
    {
        if (!course.Verdict.Fits)
        {
            yield return new(
                "poor-fit",
                Invariant(
                    $"{name}: no single step fits this course (median KS distance {course.Ks:F3}), so nothing is claimed of it. Name several rates in changes, or fit a shorter stretch."
                )
            );
        }

        if (!course.Verdict.LikelihoodIsAccurate)
        {
            yield return new(
                "flow-error",
                Invariant(
                    $"{name}: the flow's error is {course.FlowError:0.0e0} nats a cell, and the intervals are wider for it. Raise training.steps and training.cells."
                )
            );
        }
    }

    public static IEnumerable<Warning> OfFlow(string name, PredictiveCheck check)
    {
        if (check.Verdict.IsCutOff)
        {
            yield return new(
                "edge-of-training",
                $"{name}: the posterior is cut off at the edge of the flow's training region, in {string.Join(" and ", check.Pressed)}. Raise refine.rounds."
            );
        }

        if (!check.Verdict.LikelihoodIsAccurate)
        {
            yield return new(
                "flow-error",
                Invariant(
                    $"{name}: the flow's error is {check.FlowError:0.0e0} nats a cell, above refine.flow_error. Raise refine.cells, refine.steps or refine.rounds."
                )
            );
        }
    }
}
