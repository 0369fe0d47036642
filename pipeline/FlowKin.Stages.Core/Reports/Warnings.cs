using FlowKin.Cytometry;
using FlowKin.Fitting;
using FlowKin.Fitting.Estimates;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Reports;

/// <summary>The words for each verdict against a result, and what to do about it.</summary>
internal static class Warnings
{
    private const double MostSaturated = 0.01;
    private const int MostOfAKind = 6;

    /// <summary>Whether it only says what was done or assumed, and asks nothing of the user.</summary>
    public static bool IsNote(Warning warning) =>
        warning.Code
            is "doublet-gate-skipped"
                or "bead-peak-saturated"
                or "shared-cycle-time"
                or "uncalibrated"
                or "fcs-masked-bits"
                or "fcs-log-on-float"
                or "size-choice"
                or "sizes-differ"
                or "no-scatter"
                or "no-time-channel"
                or "doublets-unresolved"
                or "fcs-word-width"
                or "wells-without-files"
                or "files-not-in-sheet";

    /// <summary>Whether it puts every number in doubt.</summary>
    public static bool SpoilsAll(Warning warning) => warning.Code == "transformed-values";

    /// <summary>The messages, with no more than a few of one kind.</summary>
    public static IReadOnlyList<string> Brief(IEnumerable<Warning> warnings) =>
        [
            .. warnings
                .GroupBy(warning => warning.Code, warning => warning.Message)
                .SelectMany(same =>
                    same.Count() <= MostOfAKind
                        ? same
                        : same.Take(2)
                            .Append(
                                Invariant(
                                    $"{same.Count() - 2} more warnings of this kind ({same.Key}) are in summary.json."
                                )
                            )
                ),
        ];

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

    public static IEnumerable<Warning> OfSamples(IReadOnlyList<(string Name, CleaningRecord Cleaning)> samples)
    {
        var saturated = samples
            .Where(sample => sample.Cleaning.Saturated > MostSaturated * sample.Cleaning.Kept)
            .Select(sample => new Warning(
                "saturated",
                Invariant(
                    $"{sample.Name}: {100.0 * sample.Cleaning.Saturated / sample.Cleaning.Kept:F1}% of the cells are at the top of the detector's range, and count only as \"at least that bright\"."
                )
            ));

        static bool IsWeak(Warning warning) =>
            warning.Message.Contains(DisplayScale.LikePositions, StringComparison.Ordinal);
        var allAreWeak = samples.All(sample => sample.Cleaning.Warnings.Any(IsWeak));

        // What is said of several samples alike is said once.
        return saturated.Concat(
            from sample in samples
            from warning in sample.Cleaning.Warnings
            where !IsWeak(warning) || allAreWeak
            group sample.Name by warning into same
            select same.Key with
            {
                Message = $"{(same.Count() == samples.Count ? "All samples" : Some([.. same]))}: {same.Key.Message}",
            }
        );
    }

    /// <param name="events">Negative for the rest of a course that has lost too many times.</param>
    public static Warning OfSparse(
        string sample,
        IReadOnlyList<string> files,
        int events,
        int fewest,
        bool isBaseline
    ) =>
        new(
            "too-few-events",
            $"{sample}: {Some(files)} "
                + (
                    events < 0
                        ? "cannot make a time course without the rest, and was skipped."
                        : Invariant(
                            $"was skipped. It has {events} events, and a fit needs {fewest} cells after the gates."
                        )
                )
                + (isBaseline ? " It is the baseline, so there are no contrasts." : ""),
            sample
        );

    public static Warning OfOtherSetting(string file, string condition, string own, string usual) =>
        new(
            "other-setting",
            $"{condition}: {file} was skipped. It was measured at {own}, and the rest at {usual}. To fit it, give it beads of its own under experiment.conditions.",
            condition
        );

    public static IEnumerable<Warning> OfSheet(
        IReadOnlyList<string> absent,
        IReadOnlyList<string> unlisted,
        bool controlByName,
        bool unusedBeads
    ) =>
        new Warning?[]
        {
            absent.Count == 0
                ? null
                : new(
                    "wells-without-files",
                    Invariant($"{absent.Count} of the sheet's wells have no file: {Some(absent)}.")
                ),
            unlisted.Count == 0
                ? null
                : new(
                    "files-not-in-sheet",
                    Invariant(
                        $"{unlisted.Count} of the folder's files are not in the sheet, and were not used: {Some(unlisted)}."
                    )
                ),
            !controlByName
                ? null
                : new(
                    "control-by-name",
                    "The sheet's condition \"control\" was taken for cells without the reporter. If they have it, make it experiment.baseline. If not, give it the role control."
                ),
            !unusedBeads
                ? null
                : new(
                    "beads-unused",
                    "The sheet lists beads, but their values are not given. Add experiment.beads: {values: [...]}."
                ),
        }.OfType<Warning>();

    private static string Some(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(2 * MostOfAKind)) + (names.Count > 2 * MostOfAKind ? " and more" : "");

    public static IEnumerable<Warning> OfSetting(Units units, int conditions, bool hasControl)
    {
        if (!hasControl)
        {
            yield return new(
                "no-control",
                "There is no control, so autofluorescence is counted as signal. Dim cells then seem to make more than they do, and a change seems smaller than it is."
            );
        }

        if (!units.Calibrated)
        {
            yield return new(
                "uncalibrated",
                "Without beads or xi, molecules cannot be counted: amounts are in instrument units, and counting noise is left out."
            );
        }

        if (!units.PerHour && conditions > 1)
        {
            yield return new(
                "shared-cycle-time",
                "No growth rates were given, so rates are per cell cycle, and all conditions are taken to share one cycle time."
            );
        }
    }
}
