using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The report's two tables for each time course.</summary>
internal static class CourseTables
{
    public static IEnumerable<TableBlock> Of(Summary summary)
    {
        foreach (var (name, condition) in summary.Conditions)
        {
            if (condition.IsCourse() && condition.Failure is null)
            {
                yield return Stories(name, condition.Stories!, condition.Widening.Misfit);
                yield return Samples(name, condition.Samples!);
            }
        }
    }

    private static TableBlock Stories(string name, IReadOnlyList<StorySummary> stories, double misfit)
    {
        var best = stories.Min(story => story.Deviance);
        List<string[]> rows = [];
        foreach (var story in stories.OrderBy(story => story.Deviance))
        {
            var excess = (story.Deviance - best) / misfit;
            rows.Add([story.Model, CourseFindings.Named(story.Changed), Fixed(excess, 0)]);
        }

        var caption =
            $"{name}: each candidate, in units of the misfit. "
            + $"A change must beat none by {Margins.OverNoChange}, and another change by {Margins.BetweenChanges}.";
        return new TableBlock(["model", "what changes", "deviance, over the best"], rows, caption) { Folded = true };
    }

    private static TableBlock Samples(string name, IReadOnlyList<SampleSummary> samples)
    {
        string[] headings = ["time (h)", "cells", "median", "size", "own brightness", "KS", "flow error"];
        return new TableBlock(headings, [.. samples.Select(Row)], Caption: $"{name}: each sample.") { Folded = true };
    }

    private static string[] Row(SampleSummary sample) =>
        [
            Fixed(sample.Time, 2),
            Fixed(sample.Kept, 0),
            Number(sample.Median),
            Fixed(sample.Size, 2),
            Fixed(sample.Brightness, 3),
            Fixed(sample.Ks, 3),
            Scientific(sample.FlowError),
        ];
}
