using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Comparing;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The words for each verdict against one condition's fit, and what to do about it.</summary>
internal static class FitWarnings
{
    private const int MostSamplesNamed = 5;

    public static IEnumerable<Warning> Of(ConditionRecord condition)
    {
        var name = condition.Design.Name;
        var check = condition.Check;
        Warning?[] warnings = check.Verdict.Failure is { } cause
            ? [OfFailure(cause)]
            :
            [
                condition.Design.IsCourse ? OfMisfitInTime(condition) : OfMisfit(check),
                OfMemory(condition),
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

    private static Warning? OfMisfitInTime(ConditionRecord course)
    {
        var verdict = course.Check.Verdict;
        var fit = verdict.Fits[verdict.Chosen];
        var missed = MissedSamples(course, fit);
        var median = $"(median KS distance {Fixed(course.Check.Ks(), 3)})";
        if (verdict.Switching == SwitchingVerdict.NoModelFits)
        {
            var evidence = missed is null ? $" {median}" : $": the best misses {missed}";
            return new Warning(
                "poor-fit",
                $"no single step fits this course{evidence}, so nothing is claimed of it. "
                    + "Name several rates in changes, or fit a shorter stretch."
            );
        }

        if (!fit.IsCloseToTheCells())
        {
            var worst = missed is null ? "" : $" It misses {missed}.";
            return new Warning(
                "poor-fit",
                $"the model is far ahead of its rivals, but not close to the cells {median}.{worst} "
                    + "Its answer stands, with wider intervals. Look at figures/ridgeline for what it misses."
            );
        }

        return missed is null
            ? null
            : new Warning(
                "poor-fit",
                $"the model misses {missed}. It fits the rest. Look for a failed or mislabelled well, and leave it out."
            );
    }

    /// <summary>Of many, only the furthest are named. Null if none is missed.</summary>
    private static string? MissedSamples(ConditionRecord course, Fit fit)
    {
        var missed = fit.MissedSamples();
        if (missed.Length == 0)
        {
            return null;
        }

        var words = new TimeWording(course.Samples[^1].Hour);
        var furthest = missed.OrderByDescending(place => fit.Distances[place].Ks).Take(MostSamplesNamed);
        var samples = furthest.Order().Select(place => course.Samples[place]);
        List<string> named = [.. samples.Select(sample => words.Sample(sample.Hour, sample.Washout))];
        if (missed.Length > named.Count)
        {
            named.Add($"{Fixed(missed.Length - named.Count, 0)} more");
        }

        var largest = course.Check.Samples.Max(sample => sample.Ks);
        return $"the cells at {Listed(named)}, by a KS distance of up to {Fixed(largest, 3)}";
    }

    private static Warning? OfMemory(ConditionRecord condition) =>
        condition.Check.Verdict is { Memory: MemoryVerdict.Needed } verdict && !condition.GeneLocks()
            ? new Warning(
                "memory-needed",
                $"some cells stay silent for good, which the {verdict.GeneName()} gene cannot describe, "
                    + "so its rates are biased. Set model.gene to auto or three-state."
            )
            : null;

    private static Warning? OfMisfit(ConditionCheck check)
    {
        var verdict = check.Verdict;
        if (verdict.Switching != SwitchingVerdict.NoModelFits)
        {
            return null;
        }

        var fit = verdict.Fits[verdict.Chosen];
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
