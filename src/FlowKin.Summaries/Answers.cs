using FlowKin.Fitting.Comparing;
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
            var anyFailed = unfitted.Any(name => summary.Conditions[name].Failure is not null);
            var problem = anyFailed ? "there is no fit for" : "no model fits";
            return [$"Read the warnings first: {problem} {which}."];
        }

        var isDoubtful =
            !summary.Chains.Converged
            || summary.Conditions.Values.Any(condition => condition.Verdict.IsCutOff)
            || summary.Warnings.Any(Warnings.SpoilsAll);
        return isDoubtful ? ["Read the warnings first: not all of this answer can be trusted."] : [];
    }

    /// <summary>A sentence on β, if the gene has one and there is anything to say.</summary>
    public static IEnumerable<string> OfShared(Summary summary)
    {
        var hasTubes = summary.Conditions.Values.Any(condition => !condition.IsCourse());
        var sharing = summary.SharedBeta;
        if (
            summary.Quantities.FirstOrDefault(quantity => quantity.IsShared) is not { } beta
            || !(hasTubes || sharing.Conditions.Count > 0)
        )
        {
            return [];
        }

        var name = $"{beta.Symbol}, {beta.Title}";
        if (sharing is { Conditions.Count: > 1, Shared: false })
        {
            var lead =
                sharing.Agree == false
                    ? $"The conditions disagree about {name}, so each keeps its own"
                    : $"Each condition has its own {name}";
            var values = sharing.Conditions.Select(condition =>
                $"{WithUnit(summary.Of(condition, beta.Name), beta)} in {condition}"
            );
            return [sharing.Conditions.Count <= Summary.MostInDetail ? $"{lead}: {Listed([.. values])}." : $"{lead}."];
        }

        var estimate = summary.Parameters[beta.Name];
        if (estimate.Identified)
        {
            return [$"The data fix {name}, at {WithUnit(estimate, beta)}."];
        }

        var bound = estimate.HasBound() ? $": it is {WithUnit(estimate, beta)}" : "";
        return [$"The data do not fix {name}{bound}."];
    }
}
