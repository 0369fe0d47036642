using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;

namespace FlowKin.Summaries;

/// <summary>The differences in deviance that decide the verdicts, as a report quotes them.</summary>
internal static class Margins
{
    public static string BetweenModels => Wording.Fixed(Comparison.Margin, 0);

    public static string OverNoChange => Wording.Fixed(CourseContest.MarginOverNone, 0);

    public static string BetweenChanges => Wording.Fixed(CourseContest.MarginBetweenChanges, 0);
}
