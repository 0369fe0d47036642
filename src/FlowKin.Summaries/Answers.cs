using FlowKin.Fitting.Comparing;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The result in plain sentences.</summary>
internal static class Answers
{
    public static IReadOnlyList<string> Of(Summary summary) =>
        [
            .. First(summary),
            .. OfShared(summary),
            .. summary.Conditions.Keys.Select(name => Of(Findings.Of(summary, name))),
            .. ComparisonFindings.Of(summary),
            .. Findings.WhatWouldSettleIt(summary),
        ];

    public static string Of(Finding own) => $"{own.Subject}: {own.Sentence} {own.Caveat} {own.Aside}".TrimEnd();

    /// <summary>What must be read before any number.</summary>
    public static IEnumerable<string> First(Summary summary)
    {
        string[] unfitted =
        [
            .. summary
                .Conditions.Where(own => own.Value.Switching == SwitchingVerdict.NoModelFits)
                .Select(own => own.Key),
        ];
        return unfitted.Length > 0
                ?
                [
                    $"Read the warnings first: no model fits {(unfitted.Length > 3 ? $"{Fixed(unfitted.Length, 0)} of the conditions" : Listed(unfitted))}.",
                ]
            : !summary.Chains.Converged
            || summary.Conditions.Values.Any(own => own.Verdict.IsCutOff)
            || summary.Warnings.Any(Warnings.SpoilsAll)
                ? ["Read the warnings first: not all of this answer can be trusted."]
            : [];
    }

    public static IEnumerable<string> OfShared(Summary summary) =>
        from quantity in summary.Quantities
        where quantity.IsShared && summary.Conditions.Values.Any(own => own.Samples is null)
        let estimate = summary.Parameters[quantity.Name]
        select estimate.Identified
            ? $"The data fix {quantity.Symbol}, {quantity.Title}, at {WithUnit(estimate, quantity)}."
            : $"The data do not fix {quantity.Symbol}, {quantity.Title}{(estimate.HasBound() ? $": it is {WithUnit(estimate, quantity)}" : "")}.";
}
