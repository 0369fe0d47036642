using static System.FormattableString;

namespace FlowKin.Summaries;

/// <param name="Code">Stable, for programs. docs/results.md explains each.</param>
/// <param name="Condition">Null unless it concerns one condition's fit.</param>
internal sealed record Warning(string Code, string Message, string? Condition = null);

/// <summary>How much each warning weighs. Their words are in a file for each subject.</summary>
internal static partial class Warnings
{
    private const int MostOfAKind = 6;
    private const int ExamplesOfAKind = 2;
    private const int MostNames = 12;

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
                or "on-floor"
                or "automatic-gates-off"
                or "no-time-channel"
                or "doublets-unresolved"
                or "fcs-word-width"
                or "wells-without-files"
                or "files-not-in-sheet";

    /// <summary>Whether it puts every number in doubt.</summary>
    public static bool SpoilsAll(Warning warning) => warning.Code == "transformed-values";

    /// <summary>The messages, with no more than a few of one kind.</summary>
    public static IReadOnlyList<string> Brief(IEnumerable<Warning> warnings)
    {
        List<string> messages = [];
        foreach (var kind in warnings.GroupBy(warning => warning.Code, warning => warning.Message))
        {
            if (kind.Count() <= MostOfAKind)
            {
                messages.AddRange(kind);
                continue;
            }

            var omitted = kind.Count() - ExamplesOfAKind;
            messages.AddRange(kind.Take(ExamplesOfAKind));
            messages.Add(Invariant($"{omitted} more warnings of this kind ({kind.Key}) are in summary.json."));
        }

        return messages;
    }

    private static string ShortList(IReadOnlyList<string> names)
    {
        var shown = string.Join(", ", names.Take(MostNames));
        return names.Count > MostNames ? $"{shown} and more" : shown;
    }
}
