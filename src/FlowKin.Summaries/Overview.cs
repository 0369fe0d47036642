using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>A result in a few sentences and one table.</summary>
internal sealed record Overview(
    string Title,
    IReadOnlyList<string> Lead,
    TableBlock Table,
    IReadOnlyList<string> Warnings
);

internal static class ExperimentOverview
{
    public static Overview Of(string name, Summary summary)
    {
        var title = summary.Synthetic ? $"{name} (synthetic data)" : name;
        return new Overview(title, Lead(summary), Table(summary), Warnings.Brief(summary.Warnings));
    }

    /// <summary>The table speaks for the steady conditions, so only the courses get a sentence.</summary>
    private static string[] Lead(Summary summary)
    {
        var courses = summary.Conditions.Keys.Where(name => summary.Conditions[name].IsCourse());
        return
        [
            .. Answers.First(summary),
            .. courses.Select(name => Answers.Of(Findings.Of(summary, name))),
            .. Answers.OfShared(summary),
            .. ComparisonFindings.Of(summary),
            .. Findings.WhatWouldSettleIt(summary),
            "Estimates are medians with 90% intervals. Where the data give only a bound, it is shown.",
        ];
    }

    private static TableBlock Table(Summary summary)
    {
        var claimed = summary.Claimed();
        List<string[]> rows = [];
        foreach (var (name, condition) in summary.Conditions)
        {
            var answers = claimed.Select(quantity => Answer(summary.Of(name, quantity.Name), quantity));
            rows.Add([
                name,
                Fixed(condition.Kept, 0),
                Fixed(condition.Ks, 3),
                Verdict(condition.Switching),
                .. answers,
            ]);
        }

        return new TableBlock(["condition", "cells", "KS", "switching", .. claimed.Select(Heading)], rows);
    }
}
