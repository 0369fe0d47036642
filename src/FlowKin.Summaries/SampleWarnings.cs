using FlowKin.Cytometry;
using static System.FormattableString;

namespace FlowKin.Summaries;

// About the samples' events.
internal static partial class Warnings
{
    private const double MostSaturated = 0.01;

    public static IEnumerable<Warning> OfSamples(IReadOnlyList<(string Name, CleaningRecord Cleaning)> samples) =>
        OfSaturation(samples).Concat(OfCleaning(samples));

    /// <param name="events">Negative for the rest of a course that has lost too many times.</param>
    /// <param name="isGated">Whether the events are those that pass the user's gates.</param>
    public static Warning OfSparse(
        string sample,
        IReadOnlyList<string> files,
        int events,
        int fewest,
        bool isBaseline,
        bool isGated
    )
    {
        var counted = Invariant($"{events} events") + (isGated ? " inside experiment.gates" : "");
        var fate =
            events < 0
                ? "cannot make a time course without the rest, and was skipped."
                : Invariant($"was skipped. It has {counted}, and a fit needs {fewest} cells after the gates.");
        var consequence = isBaseline ? " It is the baseline, so there are no contrasts." : "";
        return new Warning("too-few-events", $"{sample}: {ShortList(files)} {fate}{consequence}", Condition: sample);
    }

    public static IEnumerable<Warning> OfFloor(int onFloor, int kept)
    {
        if (onFloor > MostSaturated * kept)
        {
            yield return new Warning(
                "on-floor",
                "Over 1% of the cells are at the bottom of the detector's range, "
                    + "and count only as \"at most that bright\"."
            );
        }
    }

    private static IEnumerable<Warning> OfSaturation(IReadOnlyList<(string Name, CleaningRecord Cleaning)> samples)
    {
        foreach (var (name, cleaning) in samples)
        {
            if (cleaning.Saturated > MostSaturated * cleaning.Kept)
            {
                var percent = 100.0 * cleaning.Saturated / cleaning.Kept;
                yield return new Warning(
                    "saturated",
                    Invariant($"{name}: {percent:F1}% of the cells are at the top of the detector's range, ")
                        + "and count only as \"at least that bright\"."
                );
            }
        }
    }

    /// <summary>What is said of several samples alike is said once.</summary>
    private static IEnumerable<Warning> OfCleaning(IReadOnlyList<(string Name, CleaningRecord Cleaning)> samples)
    {
        var allAreWeak = samples.All(sample => sample.Cleaning.Warnings.Any(IsWeakEvidence));
        var samplesByWarning =
            from sample in samples
            from warning in sample.Cleaning.Warnings
            where allAreWeak || !IsWeakEvidence(warning)
            group sample.Name by warning;
        foreach (var names in samplesByWarning)
        {
            var warning = names.Key;
            var subject = names.Count() == samples.Count ? "All samples" : ShortList([.. names]);
            yield return warning with
            {
                Message = $"{subject}: {warning.Message}",
            };
        }
    }

    /// <summary>That values look like positions on an axis counts only if every sample's do.</summary>
    private static bool IsWeakEvidence(Warning warning) =>
        warning.Message.Contains(DisplayScale.LikePositions, StringComparison.Ordinal);
}
