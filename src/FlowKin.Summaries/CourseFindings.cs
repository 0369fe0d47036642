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

    /// <summary>In the logarithm of the cells' size, from the first sample to the last.</summary>
    private const double NotableDrift = 0.1;

    public static string Named(IReadOnlyList<Change> changes) =>
        changes.Count == 0 ? "nothing" : Listed([.. changes.Select(change => change.ToString().ToLowerInvariant())]);

    public static Finding Of(Summary summary, string name)
    {
        var course = summary.Conditions[name];
        var alternatives = course.Alternatives!;
        return new Finding(
            name,
            alternatives.Count > 0 ? Trust.Partial : Trust.Full,
            Verdict: Capitalised(Headline(course.Changed!, alternatives)),
            Sentence: Capitalised(WhatChanged(summary, name)),
            Caveat: $"{WhetherCellsSwitch(summary, course)} {SizeDrift(course.Samples!)}".Trim()
        );
    }

    /// <summary>In two or three words, for a figure.</summary>
    public static string Headline(Verdict verdict) =>
        verdict.Switching == SwitchingVerdict.NoModelFits
            ? Wording.Finding(verdict)
            : Headline(verdict.Changes(), verdict.Alternatives);

    /// <param name="alternatives">Other changes that explain the course as well.</param>
    private static string Headline(IReadOnlyList<Change> changed, IReadOnlyList<IReadOnlyList<Change>> alternatives)
    {
        if (alternatives.Count > 0)
        {
            return "an unclear change";
        }

        return changed.Count == 0 ? "no change" : $"{Named(changed)} changed";
    }

    private static string WhatChanged(Summary summary, string name)
    {
        var course = summary.Conditions[name];
        var changed = course.Changed!;
        if (course.Alternatives!.Count > 0)
        {
            return Undecided(summary, name, [changed, .. course.Alternatives]);
        }

        if (changed.Count == 0)
        {
            return "No change is needed to explain this course.";
        }

        var clauses = changed.Select(change => Clause(summary, name, change)).ToArray();
        var delay = Delay(summary.Of(name, CourseModel.Delay), lastHour: course.Samples![^1].Time);
        return $"{Listed(clauses)}, {delay}.";
    }

    private static string Undecided(Summary summary, string name, IReadOnlyList<Change>[] possible)
    {
        var choices = Listed([.. possible.Select(Named)]);
        if (Array.Exists(possible, changes => changes.Count == 0))
        {
            return $"The data cannot say whether anything changed: {choices} fit about as well.";
        }

        var sentence = $"Something changed, but the data cannot choose between {choices}.";
        var fold = summary.Of(name, CourseModel.FoldChange);
        var delay = Delay(summary.Of(name, CourseModel.Delay), lastHour: summary.Conditions[name].Samples![^1].Time);
        return fold.Identified ? $"{sentence} Either way, mean production {FoldChange(fold)}, {delay}." : sentence;
    }

    private static string WhetherCellsSwitch(Summary summary, ConditionSummary course)
    {
        if (!summary.GeneSwitches())
        {
            return "";
        }

        return course.Switching == SwitchingVerdict.Needed
            ? "The cells switch on and off one by one."
            : "A gene that is always on explains the cells, so switching is not needed.";
    }

    private static string Clause(Summary summary, string name, Change change)
    {
        double Before(string rate) => summary.Of(name, rate).Median;
        Estimate After(string rate) => summary.Of(name, CourseModel.After + rate);

        var lossBefore = summary.Model.HalfLife is { } halfLife ? Math.Log(2) / halfLife : 0;
        return change switch
        {
            Change.Activation => RateChange("the rate of turning on", Before("lambda_act"), After("lambda_act")),
            Change.Inactivation => RateChange("the rate of turning off", Before("lambda_ina"), After("lambda_ina")),
            Change.Loss => RateChange("loss", lossBefore, After("loss_rate")),
            _ => ProductionChange(summary.Of(name, CourseModel.FoldChange)),
        };
    }

    private static string RateChange(string title, double before, Estimate after)
    {
        if (!after.Identified)
        {
            return UnknownChange(title);
        }

        var direction = after.Median > before ? "rose" : "fell";
        return $"{title} {direction} to {Number(after.Median)} an hour {Range(after)}";
    }

    private static string ProductionChange(Estimate fold) =>
        fold.Identified ? $"production {FoldChange(fold)}" : UnknownChange("production");

    private static string UnknownChange(string title) => $"{title} changed, by an amount that the data do not fix";

    private static string FoldChange(Estimate fold) =>
        fold.Median > 1
            ? $"rose {Number(fold.Median)} times {Range(fold)}"
            : $"fell to {Interval(fold, Rough)} of what it was";

    private static string Delay(Estimate delay, double lastHour)
    {
        var longest = delay.Identified ? delay.Q95 : delay.UpperBound;
        if (longest is not { } hours)
        {
            return "after a delay that the data do not fix";
        }

        if (hours < NegligibleDelay * lastHour)
        {
            return $"with no delay beyond {Fixed(Math.Ceiling(60 * hours), 0)} min";
        }

        return delay.Identified ? $"after {Number(delay.Median)} h {Range(delay)}" : $"within {Number(hours)} h";
    }

    private static string SizeDrift(IReadOnlyList<SampleSummary> samples)
    {
        var medianRatio = samples[^1].Median / samples[0].Median;
        var sizeRatio = samples[^1].Size / samples[0].Size;
        var isNotable = medianRatio > 0 && Math.Abs(Math.Log(sizeRatio)) > NotableDrift;
        if (!isNotable)
        {
            return "";
        }

        return $"The raw median {Moved(medianRatio)}, but the cells' size {Moved(sizeRatio)}; "
            + $"at one size, it {Moved(medianRatio / sizeRatio)}.";
    }

    private static string Moved(double ratio)
    {
        var direction = ratio > 1 ? "rose" : "fell";
        return $"{direction} by {Rough(Math.Abs(ratio - 1))}";
    }

    private static string Range(Estimate estimate) => $"({Number(estimate.Q05)}–{Number(estimate.Q95)})";

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
