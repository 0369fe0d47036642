using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The calibration studies' results in sentences.</summary>
internal static class CalibrationOverview
{
    public static Overview Of(CalibrationSummary summary)
    {
        string[] headings = ["study", "cells", "data sets", "on average", "at worst", "calibrated"];
        return new Overview(
            Title: "Calibration (synthetic data)",
            Lead: [.. Lead(summary)],
            Table: new TableBlock(headings, [.. summary.Studies.Select(Row)]),
            Warnings: [.. Failures(summary)]
        );
    }

    /// <summary>As in "9 of 10 (90%)".</summary>
    public static string Counted(Tally tally)
    {
        var percent = tally.Share is { } share ? $" ({Rough(share)})" : "";
        return $"{Fixed(tally.Count, 0)} of {Fixed(tally.Of, 0)}{percent}";
    }

    private static IEnumerable<string> Lead(CalibrationSummary summary)
    {
        yield return "How often the 90% intervals cover the truth, in simulated experiments.";
        if (summary.Switching is { } switching)
        {
            yield return OfClaims(switching);
            yield return OfVerdicts(switching);
        }

        if (summary.Courses is { } courses)
        {
            yield return OfCourses(courses);
        }

        if (summary.Contrasts is { } contrasts)
        {
            yield return OfContrasts(contrasts);
        }

        if (summary.Washouts is { } washouts)
        {
            yield return OfWashouts(washouts);
        }

        if (summary.TwoPeaks is { } twoPeaks)
        {
            yield return OfTwoPeaks(twoPeaks);
        }
    }

    private static string[] Row(StudyCoverage study)
    {
        var worst = study.Quantities.MinBy(quantity => quantity.Value.Coverage);
        return
        [
            study.Name,
            Fixed(study.Cells, 0),
            Fixed(study.Datasets, 0),
            Percent(study.Coverage),
            $"{Percent(worst.Value.Coverage)} ({worst.Key})",
            study.Calibrated ? "yes" : "no",
        ];
    }

    private static IEnumerable<string> Failures(CalibrationSummary summary)
    {
        foreach (var study in summary.Studies.Where(study => !study.Calibrated))
        {
            var reason =
                study.Verdict == CoverageVerdict.TooWide
                    ? "its intervals are too wide, or its data sets too few to show otherwise."
                    : "its intervals are too narrow. "
                        + "With a flow, raise calibration.training.steps and .cells to see whether that is the cause.";
            yield return $"{study.Name} is not calibrated at {Fixed(study.Cells, 0)} cells: {reason}";
        }

        if (summary.Switching is { Passes: false })
        {
            yield return "Under these settings, too many claims about cells with sizes and lasting differences "
                + "are false, or too few are made.";
        }
    }

    private static string OfClaims(SwitchingStudy study) =>
        $"In {Fixed(study.Experiments, 0)} experiments with sizes and lasting differences, "
        + $"{Counted(study.All.Identified)} quantities were identified. "
        + $"The truth lay in {Counted(study.All.Intervals)} of those intervals, "
        + $"and within {Counted(study.All.Bounds)} bounds.";

    private static string OfVerdicts(SwitchingStudy study) =>
        $"Switching was called needed for {Counted(study.Needed[GeneKind.AlwaysOn])} always-on genes, "
        + $"and found in {Counted(study.Found)} slow ones with little variation. "
        + Conclusion(study.Passes);

    private static string OfCourses(CourseStudy study) =>
        $"The true change was chosen in {Counted(study.Right)} time courses, "
        + $"and another was named alone in {Counted(study.ConfidentlyWrong)}. "
        + $"The truth lay in {Counted(study.All.Intervals)} identified intervals. "
        + Conclusion(study.Passes);

    private static string OfContrasts(ContrastStudy study) =>
        "With three replicates that differ by 10%, the ratio of mean production between equal conditions "
        + $"excluded 1 in {Counted(study.FalseAlarms)} experiments, "
        + $"and those of other quantities in {Counted(study.OtherFalseAlarms)}. "
        + $"A twofold one was found in {Counted(study.Found)}, and its interval held 2 in {Counted(study.Covered)}. "
        + Conclusion(study.Passes);

    private static string OfWashouts(WashoutStudy study) =>
        $"In courses with wash-outs, switching was called needed for {Counted(study.Found)} genes that switch, "
        + $"and for {Counted(study.FalseAlarms)} that do not. "
        + $"Memory was called needed for {Counted(study.MemoryFound)} that plainly have it, "
        + $"and for {Counted(study.FalseMemory)} reversible ones. "
        + $"{Counted(study.All.Identified)} quantities were identified, "
        + $"and the truth lay in {Counted(study.All.Intervals)} of those intervals. "
        + Conclusion(study.Passes);

    private static string OfTwoPeaks(TwoPeakStudy study) =>
        $"In tubes with two peaks, switching and both of its rates were found for {Counted(study.Found)} slow genes, "
        + $"and the truth lay in {Counted(study.Rates.Intervals)} of the rates' intervals. "
        + $"Two strains were taken for switching in {Counted(study.FalseAlarms)}. "
        + Conclusion(study.Passes);

    private static string Conclusion(bool passes) => passes ? "This study passes." : "This study fails.";
}
