using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>Each condition's result in one sentence, with how far to trust it.</summary>
internal static class Findings
{
    private const double NotableMisfit = 3;

    public static Finding Of(Summary summary, string name)
    {
        var own = summary.Conditions[name];
        var (mean, active) = (
            summary.Label(DerivedQuantity.MeanProduction)!,
            summary.Label(DerivedQuantity.ActiveFraction)
        );
        var production = $"mean production is {WithUnit(summary.Of(name, mean.Name), mean)}";
        if (own.Switching == SwitchingVerdict.NoModelFits)
        {
            return new(
                name,
                Trust.None,
                "No model fits",
                "No model fits these cells, so there are no findings.",
                own.Samples is null
                    ? "Look for a mixed population, or one that is still responding to a change."
                    : "More than one thing may have changed."
            );
        }

        var finding = own switch
        {
            { Samples: not null } => CourseFindings.Of(summary, name),
            { Verdict.LikeControl: true } => new Finding(
                name,
                Trust.Partial,
                "Like the control",
                $"These cells cannot be told from the control, and {production}.",
                "Trust only that limit."
            ),
            { Switching: SwitchingVerdict.Needed } => new Finding(
                name,
                Trust.Full,
                "Switching needed",
                $"The gene switches on and off: its active fraction is {WithUnit(summary.Of(name, active!.Name), active)}, and {production}.",
                "No always-on gene comes close to these cells."
            ),
            _ => new Finding(
                name,
                Trust.Partial,
                "Switching not needed",
                $"{Unneeded(own, active is not null)}, and {production}.",
                "Trust the amount. These data give no switching rates."
            )
            {
                Aside = IfItSwitches(summary, name),
            },
        };
        // Only β ties a condition to the others, and only where switching is needed.
        var sharesBeta = own is { Samples: null, Switching: SwitchingVerdict.Needed };
        var unsettled =
            !summary.Chains.AcceptsSoundly
            || summary.Chains.Unsettled.Any(key =>
                (sharesBeta && key == "beta") || key.StartsWith($"{name}.", StringComparison.Ordinal)
            );
        return unsettled || own.Verdict.IsCutOff || summary.Warnings.Any(Warnings.SpoilsAll)
                ? finding with
                {
                    Trust = Trust.None,
                    Caveat = "Do not use these numbers until the warnings are mended.",
                }
            : !own.Verdict.ReplicatesAgree
                ? finding with
                {
                    Trust = Trust.Partial,
                    Caveat = $"{finding.Caveat} Its replicates disagree; see the warning.",
                }
            : own.Widening.Misfit > NotableMisfit
                ? finding with
                {
                    Trust = Trust.Partial,
                    Caveat =
                        $"{finding.Caveat} Even the best model misses a little, and the intervals are wider for it.",
                }
            : finding;
    }

    /// <summary>What would tell switching from lasting differences, if any condition leaves that open.</summary>
    public static IEnumerable<string> WhatWouldSettleIt(Summary summary) =>
        summary.Label(DerivedQuantity.ActiveFraction) is not null
        && summary.Model.FitsVariation()
        && summary.Conditions.Values.Any(own =>
            own is { Switching: SwitchingVerdict.NotNeeded, Verdict.LikeControl: false, Samples: null }
        )
            ?
            [
                "\"Not needed\" does not mean that the gene is always on: a snapshot cannot tell short bursts from lasting differences between cells. To settle it, fit an always-on strain "
                    + "with model.gene: always-on and give its variation as model.variation, or measure a time course.",
            ]
            : [];

    private static string Unneeded(ConditionSummary own, bool geneSwitches) =>
        !geneSwitches ? "A gene that is always on explains these cells"
        : !own.Models[0].Fits ? "A gene that is always on explains these cells better than one that switches"
        : own.Models.Skip(1).Any(rival => rival.Fits)
            ? "A gene that is always on explains these cells as well as one that switches"
        : "The gene is on most of the time, which cannot be told from a few dim cells";

    private static string IfItSwitches(Summary summary, string name)
    {
        var all = summary
            .Headlines()
            .Select(quantity => (Quantity: quantity, Estimate: summary.Of(name, quantity.Name).Conditional()))
            .Where(own => own.Estimate is not null)
            .ToArray();
        string[] clauses =
        [
            .. all.Select(own =>
                $"{own.Quantity.Title} is {WithUnit(own.Estimate! with { Identified = true }, own.Quantity)}"
            ),
        ];
        return clauses.Length > 0
            ? $"If it switches, then {(all.All(own => own.Estimate!.Identified) ? "" : "under this prior ")}{Listed(clauses)}."
            : "";
    }
}
