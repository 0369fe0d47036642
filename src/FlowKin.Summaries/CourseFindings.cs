using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>A time course's result in words.</summary>
internal static class CourseFindings
{
    /// <summary>Of the course's length. A delay that is surely shorter is called none.</summary>
    private const double NegligibleDelay = 0.1;

    private const double NotableDrift = 0.1;

    public static string Named(IReadOnlyList<Change> changes) =>
        changes.Count == 0 ? "nothing" : Listed([.. changes.Select(change => change.ToString().ToLowerInvariant())]);

    public static Finding Of(Summary summary, string name)
    {
        var own = summary.Conditions[name];
        var (changed, others) = (own.Changed!, own.Alternatives!);
        var sentence =
            changed.Count == 0 ? "No change is needed to explain this course."
            : others.Count > 0
                ? $"Something changed, but the data cannot choose between {Listed([.. others.Prepend(changed).Select(Named)])}.{Overall(summary, name)}"
            : $"{Listed([.. changed.Select(change => Told(summary, name, change))])}, {Delay(summary.Of(name, CourseModel.Delay), own.Samples![^1].Time)}.";
        var cells =
            summary.Label(DerivedQuantity.ActiveFraction) is null ? ""
            : own.Switching == SwitchingVerdict.Needed ? "The cells switch on and off one by one."
            : "A gene that is always on explains the cells, so switching is not needed.";
        var verdict = Headline(changed, others);
        return new(
            name,
            others.Count > 0 ? Trust.Partial : Trust.Full,
            Capital(verdict),
            Capital(sentence),
            $"{cells} {Drift(own.Samples!)}".Trim()
        );
    }

    public static string Headline(IReadOnlyList<Change> changed, IReadOnlyList<IReadOnlyList<Change>> others) =>
        changed.Count == 0 ? "no change"
        : others.Count > 0 ? "an unclear change"
        : $"{Named(changed)} changed";

    private static string Told(Summary summary, string name, Change change)
    {
        string Rate(string title, string quantity, double before) =>
            summary.Of(name, CourseModel.After + quantity) is var after && after.Identified
                ? $"{title} {(after.Median > before ? "rose" : "fell")} to {Number(after.Median)} an hour ({Number(after.Q05)}–{Number(after.Q95)})"
                : $"{title} changed, by an amount that the data do not fix";
        return change switch
        {
            Change.Activation => Rate("the rate of turning on", "lambda_act", summary.Of(name, "lambda_act").Median),
            Change.Inactivation => Rate("the rate of turning off", "lambda_ina", summary.Of(name, "lambda_ina").Median),
            Change.Loss => Rate("loss", "loss_rate", Math.Log(2) / summary.Model.HalfLife ?? 0),
            _ => summary.Of(name, CourseModel.FoldChange) is { Identified: true } fold
                ? $"production {Fold(fold)}"
                : "production changed, by an amount that the data do not fix",
        };
    }

    private static string Overall(Summary summary, string name) =>
        summary.Of(name, CourseModel.FoldChange) is { Identified: true } fold
            ? $" Either way, mean production {Fold(fold)}."
            : "";

    private static string Fold(Estimate fold) =>
        fold.Median > 1
            ? $"rose {Number(fold.Median)} times ({Number(fold.Q05)}–{Number(fold.Q95)})"
            : $"fell to {Interval(fold, Rough)} of what it was";

    private static string Delay(Estimate delay, double lastHour) =>
        delay switch
        {
            _ when (delay.Identified ? delay.Q95 : delay.UpperBound) is { } most && most < NegligibleDelay * lastHour =>
                $"with no delay beyond {Fixed(Math.Ceiling(60 * most), 0)} min",
            { Identified: true } => $"after {Number(delay.Median)} h ({Number(delay.Q05)}–{Number(delay.Q95)})",
            { UpperBound: { } most } => $"within {Number(most)} h",
            _ => "after a delay that the data do not fix",
        };

    private static string Drift(IReadOnlyList<SampleSummary> samples)
    {
        static string Moved(double ratio) => $"{(ratio > 1 ? "rose" : "fell")} by {Rough(Math.Abs(ratio - 1))}";
        var (raw, size) = (samples[^1].Median / samples[0].Median, samples[^1].Size / samples[0].Size);
        return raw > 0 && Math.Abs(Math.Log(size)) > NotableDrift
            ? $"The raw median {Moved(raw)}, but the cells' size {Moved(size)}; at one size, it {Moved(raw / size)}."
            : "";
    }

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
