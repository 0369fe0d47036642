using FlowKin.Fitting.Estimates;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

// About the cells' autofluorescence, where a control does not settle it.
internal static partial class Warnings
{
    /// <summary>Beyond this, the control is a poor match, or the factor is hiding a signal.</summary>
    private const double LargestBackgroundFactor = 2;

    public static IEnumerable<Warning> OfBackground(
        IReadOnlyList<string> conditions,
        IReadOnlyDictionary<string, Estimate> estimates,
        bool hasControl
    ) => hasControl ? OfBackgroundFactors(conditions, estimates) : [OfMissingControl(conditions, estimates)];

    private static IEnumerable<Warning> OfBackgroundFactors(
        IReadOnlyList<string> conditions,
        IReadOnlyDictionary<string, Estimate> estimates
    )
    {
        foreach (var name in conditions)
        {
            var factor = estimates.Find(name, Quoted.BackgroundFactor);
            if (factor is { Median: > LargestBackgroundFactor or < 1 / LargestBackgroundFactor })
            {
                yield return new Warning(
                    "background-differs",
                    $"{name}: its background was fitted at {Number(factor.Median)} times the control's. "
                        + "Check that the control is the same strain, at the same settings. "
                        + "If it is, set model.background: control.",
                    name
                );
            }
        }
    }

    private static Warning OfMissingControl(
        IReadOnlyList<string> conditions,
        IReadOnlyDictionary<string, Estimate> estimates
    )
    {
        const string AsSignal =
            "autofluorescence is counted as signal. "
            + "Dim cells then seem to make more than they do, and a change seems smaller than it is.";
        const string Fitted = "There is no control, so the background was fitted to the dimmest cells";
        const string AsBackground = "Whatever those still make is counted as background.";

        string[] fitted = [.. conditions.Where(name => estimates.Find(name, Quoted.Background) is not null)];
        if (fitted.Length == 0)
        {
            return new Warning("no-control", $"There is no control, so {AsSignal}");
        }

        return fitted.Length == conditions.Count
            ? new Warning("no-control", $"{Fitted}. {AsBackground}")
            : new Warning("no-control", $"{Fitted} of {ShortList(fitted)}. {AsBackground} Elsewhere, {AsSignal}");
    }
}
