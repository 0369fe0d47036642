using System.Globalization;
using System.Text;
using System.Text.Json;
using FlowKin.Fitting.Estimates;
using FlowKin.Reporting.Pages;

namespace FlowKin.Summaries;

/// <summary>estimates.csv and contrasts.csv. Users' programs read them: add columns at the end, but keep these.</summary>
internal static class TidyTables
{
    /// <summary>A shared quantity has one row, with no condition.</summary>
    public static TableBlock Estimates(Summary summary) =>
        new(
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
            ],
            [
                .. summary.Parameters.Select(
                    IReadOnlyList<string> (own) =>
                    {
                        var (name, quantity) = QuantityLabel.Split(own.Key, summary.Conditions.ContainsKey);
                        var (condition, estimate) = (name is null ? null : summary.Conditions[name], own.Value);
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
                            condition is null
                                ? ""
                                : JsonNamingPolicy.KebabCaseLower.ConvertName(condition.Switching.ToString()),
                            Cell(condition?.Replicates),
                            Cell(condition?.Dose),
                            Cell(summary.Synthetic),
                        ];
                    }
                ),
            ]
        );

    public static TableBlock Contrasts(Summary summary) =>
        new(
            ["condition", "baseline", "quantity", "median", "q05", "q95", "replicates", "synthetic"],
            [
                .. summary.Contrasts.Select(
                    IReadOnlyList<string> (own) =>
                        [
                            AsText(own.Condition),
                            AsText(own.Baseline),
                            own.Quantity,
                            Cell(own.Median),
                            Cell(own.Q05),
                            Cell(own.Q95),
                            Cell(own.Replicates),
                            Cell(summary.Synthetic),
                        ]
                ),
            ]
        );

    /// <summary>Excel reads anything but ASCII wrongly unless the file starts with a byte-order mark.</summary>
    public static void Write(string path, TableBlock table)
    {
        var text = table.ToCsv();
        File.WriteAllText(path, text, new UTF8Encoding(encoderShouldEmitUTF8Identifier: !Ascii.IsValid(text)));
    }

    /// <summary>A name such as +1 is a number to the writer, and still a formula to a spreadsheet.</summary>
    private static string AsText(string name) => name is ['+' or '-', ..] ? "'" + name : name;

    private static string Cell(double? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static string Cell(bool holds) => holds ? "true" : "false";
}
