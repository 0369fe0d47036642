using System.Globalization;
using System.Text.Json;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Reporting.Pages;

namespace FlowKin.Summaries;

/// <summary>
/// estimates.csv, contrasts.csv and samples.csv. Users' programs read them: add columns at the end, but keep these.
/// </summary>
internal static class TidyTables
{
    /// <summary>A shared quantity has one row, with no condition.</summary>
    public static TableBlock Estimates(Summary summary)
    {
        string[] headings =
        [
            "condition",
            "quantity",
            "median",
            "q05",
            "q95",
            "unit",
            "identified",
            "lower_bound",
            "upper_bound",
            "switching",
            "replicates",
            "dose",
            "synthetic",
            "gene",
            "memory",
        ];
        var rows = summary.Parameters.Select(entry => EstimateRow(summary, entry.Key, entry.Value));
        return new TableBlock(headings, [.. rows]);
    }

    public static TableBlock Contrasts(Summary summary)
    {
        string[] headings = ["condition", "baseline", "quantity", "median", "q05", "q95", "replicates", "synthetic"];
        var rows = summary.Contrasts.Select(contrast => ContrastRow(contrast, summary.Synthetic));
        return new TableBlock(headings, [.. rows]);
    }

    /// <summary>A row for each sample of each course.</summary>
    public static TableBlock Samples(Summary summary)
    {
        string[] headings =
        [
            "condition",
            "time",
            "washout",
            "kept",
            "median",
            "ks",
            "threshold",
            "bright_share",
            "fitted_bright_share",
            "active_share",
            "active_share_q05",
            "active_share_q95",
            "locked_share",
            "locked_share_q05",
            "locked_share_q95",
            "synthetic",
        ];
        var rows =
            from condition in summary.Conditions
            from sample in condition.Value.Samples ?? []
            select SampleRow(summary, condition.Key, sample);
        return new TableBlock(headings, [.. rows]);
    }

    private static string[] EstimateRow(Summary summary, string key, Estimate estimate)
    {
        var (name, quantity) = QuantityLabel.Split(key, summary.Conditions.ContainsKey);
        var condition = name is null ? null : summary.Conditions[name];
        return
        [
            AsText(name ?? ""),
            quantity,
            Cell(estimate.Median),
            Cell(estimate.Q05),
            Cell(estimate.Q95),
            estimate.Unit,
            Cell(estimate.Identified),
            Cell(estimate.LowerBound),
            Cell(estimate.UpperBound),
            Word(condition?.Switching),
            Cell(condition?.Replicates),
            Cell(condition?.Dose),
            Cell(summary.Synthetic),
            condition?.Gene ?? "",
            Word(condition?.Memory),
        ];
    }

    private static string[] SampleRow(Summary summary, string name, SampleSummary sample) =>
        [
            AsText(name),
            Cell(sample.Time),
            Cell(sample.Washout),
            Cell(sample.Kept),
            Cell(sample.Median),
            Cell(sample.Ks),
            Cell(summary.Conditions[name].Threshold),
            Cell(sample.BrightShare),
            Cell(sample.FittedBrightShare),
            .. Cells(sample.ActiveShare),
            .. Cells(sample.LockedShare),
            Cell(summary.Synthetic),
        ];

    private static string[] ContrastRow(Contrast contrast, bool synthetic) =>
        [
            AsText(contrast.Condition),
            AsText(contrast.Baseline),
            contrast.Quantity,
            Cell(contrast.Median),
            Cell(contrast.Q05),
            Cell(contrast.Q95),
            Cell(contrast.Replicates),
            Cell(synthetic),
        ];

    /// <summary>A name such as +1 is a number to the writer, and still a formula to a spreadsheet.</summary>
    private static string AsText(string name) => name is ['+' or '-', ..] ? "'" + name : name;

    /// <summary>As summary.json spells it.</summary>
    private static string Word(Enum? verdict) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{verdict}");

    private static string[] Cells(Interval? share) => [Cell(share?.Median), Cell(share?.Q05), Cell(share?.Q95)];

    private static string Cell(double? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static string Cell(bool holds) => holds ? "true" : "false";
}
