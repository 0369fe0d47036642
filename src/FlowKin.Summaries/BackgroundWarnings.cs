using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

// About the cells' autofluorescence, where a control does not settle it.
internal static partial class Warnings
{
    /// <summary>Beyond this, the control is a poor match, or the factor is hiding a signal.</summary>
    private const double LargestBackgroundFactor = 2;

    public static IEnumerable<Warning> OfBackground(
        IReadOnlyList<ConditionRecord> conditions,
        IReadOnlyDictionary<string, Estimate> estimates,
        bool hasControl
    ) => hasControl ? OfBackgroundFactors(conditions, estimates) : [OfMissingControl(conditions)];

    private static IEnumerable<Warning> OfBackgroundFactors(
        IReadOnlyList<ConditionRecord> conditions,
        IReadOnlyDictionary<string, Estimate> estimates
    )
    {
        foreach (var name in conditions.Select(condition => condition.Design.Name))
        {
            var factor = estimates.Find(name, FittedBackground.Factor);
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

    private static Warning OfMissingControl(IReadOnlyList<ConditionRecord> conditions)
    {
        const string AsSignal =
            "autofluorescence is counted as signal. "
            + "Dim cells then seem to make more than they do, and a change seems smaller than it is.";
        const string Fitted = "There is no control, so the background was fitted to the dimmest cells";
        const string AsBackground = "Whatever those still make is counted as background.";

        var withBackground = conditions.Where(condition => condition.BackgroundIsFitted());
        string[] fitted = [.. withBackground.Select(condition => condition.Design.Name)];
        if (fitted.Length == 0)
        {
            return new Warning("no-control", $"There is no control, so {AsSignal}");
        }

        return fitted.Length == conditions.Count
            ? new Warning("no-control", $"{Fitted}. {AsBackground}")
            : new Warning("no-control", $"{Fitted} of {ShortList(fitted)}. {AsBackground} Elsewhere, {AsSignal}");
    }
}
