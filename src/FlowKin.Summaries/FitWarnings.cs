using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Comparing;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The words for each verdict against one condition's fit, and what to do about it.</summary>
internal static class FitWarnings
{
    public static IEnumerable<Warning> Of(string name, ConditionCheck check)
    {
        Warning?[] warnings = check.Verdict.Failure is { } cause
            ? [OfFailure(cause)]
            :
            [
                OfMisfit(check),
                OfFaintness(check.Verdict),
                OfAlwaysOn(check.Verdict),
                OfReplicates(check.Replicates),
                OfEdge(check),
                OfFlow(check),
            ];
        return warnings
            .OfType<Warning>()
            .Select(warning => warning with { Message = $"{name}: {warning.Message}", Condition = name });
    }

    private static Warning OfFailure(string cause) =>
        new(
            "fit-failed",
            $"the calculation failed ({cause.TrimEnd('.')}), so nothing is claimed of it. "
                + "The other conditions are not affected. "
                + "Cells that no model comes near are the usual cause: check its gates."
        );

    private static Warning? OfMisfit(ConditionCheck check)
    {
        var verdict = check.Verdict;
        var fit = verdict.Fits[verdict.Chosen];
        var times = fit.MissedSamples().Select(sample => $"{Number(check.Samples[sample].Hour)} h").ToList();
        var furthest = Fixed(fit.Distances.Max(distance => distance.Ks), 3);
        var missed = times.Count == 0 ? "" : $"the cells at {Listed(times)} (KS distance up to {furthest})";
        if (verdict.Switching != SwitchingVerdict.NoModelFits)
        {
            return times.Count == 0
                ? null
                : new Warning(
                    "poor-fit",
                    $"the model misses {missed}. It fits the rest. "
                        + "Look for a failed or mislabelled well, and leave it out."
                );
        }

        if (check.Samples.Count > 1)
        {
            var evidence =
                times.Count == 0 ? $" (median KS distance {Fixed(fit.Ks(), 3)})" : $": the best misses {missed}";
            return new Warning(
                "poor-fit",
                $"no single step fits this course{evidence}, so nothing is claimed of it. "
                    + "Name several rates in changes, or fit a shorter stretch."
            );
        }

        var beside = check.Replicates is { } pair
            ? $", against {Fixed(pair.Distance.Ks, 3)} between its replicates"
            : "";
        var cause =
            verdict.Brightness == Brightness.LikeControl
                ? "No gene can make cells dimmer than the control."
                : "A mixed population, or one that is still responding to a change, is the usual cause.";
        return new Warning(
            "poor-fit",
            $"no model fits these cells (KS distance {Fixed(fit.Ks(), 3)} at best{beside}), "
                + $"so nothing is claimed of them. {cause}"
        );
    }

    private static Warning? OfFaintness(Verdict verdict) =>
        verdict.Brightness switch
        {
            Brightness.LikeControl => new Warning(
                "like-control",
                "these cells cannot be told from the control, or are dimmer. "
                    + "They give only an upper limit on production."
            ),
            Brightness.StartsLikeControl => new Warning(
                "like-control",
                "its first sample cannot be told from the control. So production before the change has only an upper "
                    + "limit, and no fold change is given."
            ),
            _ => null,
        };

    private static Warning? OfAlwaysOn(Verdict verdict) =>
        verdict.IsNearlyAlwaysOn() && verdict.GeneFits() && verdict.Brightness != Brightness.LikeControl
            ? new Warning(
                "always-on",
                "the fit needs the gene to be active nearly all the time. "
                    + "Its switching rates then mean little, and none is claimed."
            )
            : null;

    private static Warning? OfReplicates(ReplicateCheck? replicates)
    {
        if (replicates is not { Agree: false })
        {
            return null;
        }

        var consequence = replicates.AreKeptApart
            ? "which is more than pipetting explains. Look for a failed or mislabelled well, and skip it."
            : $"where the posterior allows for {Fixed(replicates.Distance.Allowed, 3)}. "
                + "The intervals describe the pooled cells, and a repeat may fall outside them.";
        return new Warning(
            "replicates-disagree",
            $"its replicates differ by a KS distance of {Fixed(replicates.Distance.Ks, 3)}, {consequence}"
        );
    }

    private static Warning? OfEdge(ConditionCheck check) =>
        check.Pressed.Count == 0
            ? null
            : new Warning(
                "edge-of-training",
                $"the posterior is cut off at the edge of the flow's training region, "
                    + $"in {Listed(check.Pressed)}. Raise refine.rounds."
            );

    private static Warning? OfFlow(ConditionCheck check)
    {
        if (check.LikelihoodIsAccurate)
        {
            return null;
        }

        var advice =
            check.Samples.Count > 1
                ? "and the intervals are wider for it. Raise training.steps and training.cells."
                : "above refine.flow_error. Raise refine.cells, refine.steps or refine.rounds.";
        return new Warning("flow-error", $"the flow's error is {Scientific(check.Error.Flow)} nats a cell, {advice}");
    }
}
