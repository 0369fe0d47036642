using System.Globalization;
using System.Text.Json;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Estimates;
using FlowKin.Reporting.Pages;

namespace FlowKin.Summaries;

/// <summary>
/// estimates.csv and contrasts.csv. Users' programs read them: add columns at the end, but keep these.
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

    private static string[] EstimateRow(Summary summary, string key, Estimate estimate)
    {
        var (name, quantity) = QuantityLabel.Split(key, summary.Conditions.ContainsKey);
        var condition = name is null ? null : summary.Conditions[name];
        var switching = condition is null
            ? ""
            : JsonNamingPolicy.KebabCaseLower.ConvertName(condition.Switching.ToString());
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
            switching,
            Cell(condition?.Replicates),
            Cell(condition?.Dose),
            Cell(summary.Synthetic),
        ];
    }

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

    private static string Cell(double? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static string Cell(bool holds) => holds ? "true" : "false";
}
