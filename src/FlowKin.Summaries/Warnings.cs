using FlowKin.Cytometry;
using FlowKin.Fitting.Estimates;
using static System.FormattableString;

namespace FlowKin.Summaries;

/// <param name="Code">Stable, for programs. docs/results.md explains each.</param>
/// <param name="Condition">Null unless it concerns one condition's fit.</param>
internal sealed record Warning(string Code, string Message, string? Condition = null);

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
