using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The result in plain sentences.</summary>
internal static class Answers
{
    private const int MostNamed = 3;

    public static IReadOnlyList<string> Of(Summary summary) =>
        [
            .. First(summary),
            .. OfShared(summary),
            .. summary.Conditions.Keys.Select(name => Of(Findings.Of(summary, name))),
            .. ComparisonFindings.Of(summary),
            .. Findings.WhatWouldSettleIt(summary),
        ];

    public static string Of(Finding finding) =>
        $"{finding.Subject}: {finding.Sentence} {finding.Caveat} {finding.Aside}".TrimEnd();

    /// <summary>What must be read before any number.</summary>
    public static IEnumerable<string> First(Summary summary)
    {
        var unfitted = summary
            .Conditions.Keys.Where(name => summary.Conditions[name].Switching == SwitchingVerdict.NoModelFits)
            .ToArray();
        if (unfitted.Length > 0)
        {
            var which =
                unfitted.Length > MostNamed ? $"{Fixed(unfitted.Length, 0)} of the conditions" : Listed(unfitted);
            return [$"Read the warnings first: no model fits {which}."];
        }

        var isDoubtful =
            !summary.Chains.Converged
            || summary.Conditions.Values.Any(condition => condition.Verdict.IsCutOff)
            || summary.Warnings.Any(Warnings.SpoilsAll);
        return isDoubtful ? ["Read the warnings first: not all of this answer can be trusted."] : [];
    }

    /// <summary>A sentence for each quantity that the steady conditions share.</summary>
    public static IEnumerable<string> OfShared(Summary summary)
    {
        if (summary.Conditions.Values.All(condition => condition.IsCourse()))
        {
            return [];
        }

        var shared = summary.Quantities.Where(quantity => quantity.IsShared);
        return shared.Select(quantity => OfShared(quantity, summary.Parameters[quantity.Name]));
    }

    private static string OfShared(QuantityLabel quantity, Estimate estimate)
    {
        var name = $"{quantity.Symbol}, {quantity.Title}";
        if (estimate.Identified)
        {
            return $"The data fix {name}, at {WithUnit(estimate, quantity)}.";
        }

        var bound = estimate.HasBound() ? $": it is {WithUnit(estimate, quantity)}" : "";
        return $"The data do not fix {name}{bound}.";
    }
}
