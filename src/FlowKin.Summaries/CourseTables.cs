using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The report's tables for each time course.</summary>
internal static class CourseTables
{
    public static IEnumerable<TableBlock> Of(Summary summary)
    {
        foreach (var (name, condition) in summary.Conditions)
        {
            if (condition.IsCourse() && condition.Failure is null)
            {
                yield return Stories(name, condition.Stories!, condition.Widening.Misfit);
                yield return Shares(name, condition);
                yield return Samples(name, condition);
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

    private static TableBlock Shares(string name, ConditionSummary course)
    {
        Column[] columns =
        [
            new("bright, measured", sample => sample.BrightShare is { } share ? Rough(share) : ""),
            new("bright, model", sample => sample.FittedBrightShare is { } share ? Rough(share) : ""),
            new("active", sample => ShareCell(sample.ActiveShare)),
            new("locked", sample => ShareCell(sample.LockedShare)),
        ];
        var bright = course.Threshold is { } threshold ? $" A cell is bright above {Number(threshold)}." : "";
        return BySample(course, columns, caption: $"{name}: the shares of each sample's cells.{bright}");
    }

    private static TableBlock Samples(string name, ConditionSummary course)
    {
        var hasFlow = course.Likelihood != LikelihoodChoice.Exact;
        Column[] columns =
        [
            new("cells", sample => Fixed(sample.Kept, 0)),
            new("median", sample => Number(sample.Median)),
            new("size", sample => Fixed(sample.Size, 2)),
            new("own brightness", sample => Fixed(sample.Brightness, 3)),
            new("KS", sample => Fixed(sample.Ks, 3)),
            new("flow error", sample => hasFlow ? Scientific(sample.FlowError) : ""),
        ];
        return BySample(course, columns, caption: $"{name}: each sample.");
    }

    private static string ShareCell(Inference.Diagnostics.Interval? share) =>
        share is { } known ? $"{Rough(known.Median)} ({Rough(known.Q05)}–{Rough(known.Q95)})" : "";

    /// <summary>The samples of one pulse stand together. A column that is empty throughout is left out.</summary>
    private static TableBlock BySample(ConditionSummary course, Column[] columns, string caption)
    {
        var unit = TimeWording.Of(course).Unit;
        Column[] all =
        [
            new("pulse", sample => course.HasWashouts() ? unit.Pulse(sample.Washout) : ""),
            new($"time ({unit.Symbol})", sample => Fixed(unit.Count(sample.Time), 2)),
            .. columns,
        ];
        var samples = course.Samples!.OrderBy(sample => sample.Washout ?? double.PositiveInfinity).ToArray();
        var filled = Array.FindAll(all, column => samples.Any(sample => column.Cell(sample).Length > 0));
        var rows = samples.Select(sample => Array.ConvertAll(filled, column => column.Cell(sample)));
        return new TableBlock([.. filled.Select(column => column.Heading)], [.. rows], caption) { Folded = true };
    }

    private sealed record Column(string Heading, Func<SampleSummary, string> Cell);
}
