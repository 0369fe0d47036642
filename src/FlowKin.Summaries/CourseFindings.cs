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

    /// <summary>However long the course, a longer delay is worth stating.</summary>
    private const double LongestNegligibleHours = 1;

    /// <summary>In the logarithm of the cells' size, from the first sample to the last.</summary>
    private const double NotableDrift = 0.1;

    public static string Named(IReadOnlyList<Change> changes) =>
        changes.Count == 0 ? "nothing" : Listed([.. changes.Select(change => change.ToString().ToLowerInvariant())]);

    public static Finding Of(Summary summary, string name)
    {
        var course = summary.Conditions[name];
        var alternatives = course.Alternatives!;
        string[] sentences = [Capitalised(WhatChanged(summary, name)), .. MemoryFindings.Of(summary, name)];

        // After pulses of several lengths, the first sample and the last are no before and after.
        var drift = course.HasWashouts() ? "" : SizeDrift(course.Samples!);
        return new Finding(
            name,
            alternatives.Count > 0 ? Trust.Partial : Trust.Full,
            Verdict: Capitalised(Headline(course.Changed!, alternatives, course.Memory)),
            Sentence: string.Join(' ', sentences),
            Caveat: $"{WhetherCellsSwitch(summary, course)} {drift}".Trim()
        );
    }

    /// <summary>In two or three words, for a figure.</summary>
    public static string Headline(Verdict verdict) =>
        verdict.Switching == SwitchingVerdict.NoModelFits
            ? Wording.Finding(verdict)
            : Headline(verdict.Changes(), verdict.Alternatives, verdict.Memory);

    /// <param name="alternatives">Other changes that explain the course as well.</param>
    private static string Headline(
        IReadOnlyList<Change> changed,
        IReadOnlyList<IReadOnlyList<Change>> alternatives,
        MemoryVerdict? memory
    )
    {
        var ofMemory = memory == MemoryVerdict.Needed ? ", with memory" : "";
        if (alternatives.Count > 0)
        {
            return $"an unclear change{ofMemory}";
        }

        return changed.Count == 0 ? "no change" : $"{Named(changed)} changed{ofMemory}";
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
        if (course.IsTwoPopulations())
        {
            return $"{Findings.TwoPopulations}, so switching is not needed.";
        }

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
        var words = TimeWording.Of(summary.Conditions[name]);
        Estimate After(string rate) => summary.Of(name, CourseModel.After + rate);
        string ChangeOf(string title, string rate) =>
            RateChange(title, before: summary.Of(name, rate).Median, After(rate), words);

        var lossBefore = summary.Model.HalfLife is { } halfLife ? Math.Log(2) / halfLife : 0;
        return change switch
        {
            Change.Activation => ChangeOf("the rate of turning on", Quoted.Activation),
            Change.Inactivation => ChangeOf("the rate of turning off", Quoted.Inactivation),
            Change.Loss => RateChange("loss", lossBefore, After("loss_rate"), words),
            _ => ProductionChange(summary.Of(name, CourseModel.FoldChange)),
        };
    }

    private static string RateChange(string title, double before, Estimate after, TimeWording words)
    {
        if (!after.IsKnown())
        {
            return UnknownChange(title);
        }

        var rose = after.Identified ? after.Median > before : after.LowerBound > before;
        var fell = after.Identified ? after.Median <= before : after.UpperBound < before;
        var direction = (rose, fell) switch
        {
            (true, _) => "rose",
            (_, true) => "fell",
            _ => "changed",
        };
        return $"{title} {direction} to {words.Rate(after)}";
    }

    private static string ProductionChange(Estimate fold)
    {
        if (fold.Identified)
        {
            return $"production {FoldChange(fold)}";
        }

        return fold.HasBound()
            ? $"production changed to {Answer(fold, Number)} times what it was"
            : UnknownChange("production");
    }

    private static string UnknownChange(string title) => $"{title} changed, by an amount that the data do not fix";

    private static string FoldChange(Estimate fold) =>
        fold.Median > 1
            ? $"rose {Number(fold.Median)} times {Range(fold)}"
            : $"fell to {Interval(fold, Rough)} of what it was";

    private static string Delay(Estimate delay, double lastHour)
    {
        var longest = delay.Identified ? delay.Q95 : delay.UpperBound;
        if (longest is { } hours && hours < Math.Min(NegligibleDelay * lastHour, LongestNegligibleHours))
        {
            return $"with no delay beyond {Fixed(Math.Ceiling(60 * hours), 0)} min";
        }

        return TimeWording.Delay(delay);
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
