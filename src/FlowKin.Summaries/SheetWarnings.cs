using static System.FormattableString;

namespace FlowKin.Summaries;

// About a sample sheet and the files that it names.
internal static partial class Warnings
{
    /// <param name="setting">The instrument's setting for this file.</param>
    /// <param name="usual">That for the others.</param>
    public static Warning OfOtherSetting(string file, string condition, string setting, string usual) =>
        new(
            "other-setting",
            $"{condition}: {file} was skipped. It was measured at {setting}, and the rest at {usual}. "
                + "To fit it, give it beads of its own under experiment.conditions.",
            condition
        );

    /// <param name="absent">Wells of the sheet that have no file.</param>
    /// <param name="unlisted">Files of the folder that are not in the sheet.</param>
    public static IEnumerable<Warning> OfSheet(
        IReadOnlyList<string> absent,
        IReadOnlyList<string> unlisted,
        bool controlByName,
        bool unusedBeads
    )
    {
        if (absent.Count > 0)
        {
            yield return new Warning(
                "wells-without-files",
                Invariant($"{absent.Count} of the sheet's wells have no file: {ShortList(absent)}.")
            );
        }

        if (unlisted.Count > 0)
        {
            yield return new Warning(
                "files-not-in-sheet",
                Invariant($"{unlisted.Count} of the folder's files are not in the sheet, ")
                    + $"and were not used: {ShortList(unlisted)}."
            );
        }

        if (controlByName)
        {
            yield return new Warning(
                "control-by-name",
                "The sheet's condition \"control\" was taken for cells without the reporter. "
                    + "If they have it, make it experiment.baseline. If not, give it the role control."
            );
        }

        if (unusedBeads)
        {
            yield return new Warning(
                "beads-unused",
                "The sheet lists beads, but their values are not given. Add experiment.beads: {values: [...]}."
            );
        }
    }
}
