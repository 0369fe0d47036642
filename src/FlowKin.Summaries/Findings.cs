using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>Each condition's result in one sentence, with how far to trust it.</summary>
internal static class Findings
{
    public const string TwoPopulations =
        "Two populations that never switch, such as two strains or single cells and clumps, explain these cells";

    private const double NotableMisfit = 3;

    public static Finding Of(Summary summary, string name)
    {
        var condition = summary.Conditions[name];
        if (condition.Switching == SwitchingVerdict.NoModelFits)
        {
            return OfUnfitted(name, condition);
        }

        var showsAChange = condition.IsCourse() && !condition.Verdict.LikeControl;
        var finding = showsAChange ? CourseFindings.Of(summary, name) : OfSteady(summary, name);
        return WithDoubts(finding, summary, name);
    }

    /// <summary>What would tell switching from lasting differences, if any condition leaves that open.</summary>
    public static IEnumerable<string> WhatWouldSettleIt(Summary summary)
    {
        static bool LeavesItOpen(ConditionSummary condition) =>
            condition.Switching == SwitchingVerdict.NotNeeded
            && !condition.Verdict.LikeControl
            && !condition.IsCourse();

        if (summary.GeneSwitches() && summary.Model.FitsVariation() && summary.Conditions.Values.Any(LeavesItOpen))
        {
            yield return "\"Not needed\" does not mean that the gene is always on: "
                + "a snapshot cannot tell short bursts from lasting differences between cells. "
                + "To settle it, fit an always-on strain with model.gene: always-on "
                + "and give its variation as model.variation, or measure a time course.";
        }
    }

    private static Finding OfUnfitted(string name, ConditionSummary condition)
    {
        if (condition.Failure is not null)
        {
            return new Finding(
                name,
                Trust.None,
                Verdict: "Not fitted",
                Sentence: "The calculation failed, so there are no findings.",
                Caveat: "See the warning."
            );
        }

        var advice = condition.IsCourse()
            ? "More than one thing may have changed."
            : "Look for a mixed population, or one that is still responding to a change.";
        return new Finding(
            name,
            Trust.None,
            Verdict: "No model fits",
            Sentence: "No model fits these cells, so there are no findings.",
            Caveat: advice
        );
    }

    private static Finding OfSteady(Summary summary, string name)
    {
        string Stated(string quantity) => WithUnit(summary.Of(name, quantity), summary.Label(quantity)!);

        var condition = summary.Conditions[name];
        var production = $"mean production is {Stated(DerivedQuantity.MeanProduction)}";
        if (condition.Verdict.LikeControl)
        {
            return new Finding(
                name,
                Trust.Partial,
                Verdict: "Like the control",
                Sentence: $"These cells cannot be told from the control, and {production}.",
                Caveat: "Trust only that limit."
            );
        }

        if (condition.Switching == SwitchingVerdict.Needed)
        {
            var active = Stated(DerivedQuantity.ActiveFraction);
            return new Finding(
                name,
                Trust.Full,
                Verdict: "Switching needed",
                Sentence: $"The gene switches on and off: its active fraction is {active}, and {production}.",
                Caveat: "No always-on gene comes close to these cells."
            );
        }

        return new Finding(
            name,
            Trust.Partial,
            Verdict: "Switching not needed",
            Sentence: $"{WhyNotNeeded(condition, summary.GeneSwitches())}, and {production}.",
            Caveat: "Trust the amount. These data give no switching rates."
        )
        {
            Aside = IfItSwitches(summary, name),
        };
    }

    /// <summary>Lowers the trust for the gravest doubt, if there is any.</summary>
    private static Finding WithDoubts(Finding finding, Summary summary, string name)
    {
        var condition = summary.Conditions[name];
        if (!condition.Converged || condition.Verdict.IsCutOff || summary.Warnings.Any(Warnings.SpoilsAll))
        {
            return finding with
            {
                Trust = Trust.None,
                Caveat = "Do not use these numbers until the warnings are mended.",
            };
        }

        if (!condition.Verdict.ReplicatesAgree)
        {
            return PartlyTrusted(finding, "Its replicates disagree; see the warning.");
        }

        if (!condition.CloseToTheCells)
        {
            return PartlyTrusted(finding, Misfit(condition));
        }

        if (summary.Warnings.Any(warning => warning.Code == "poor-fit" && warning.Condition == name))
        {
            return PartlyTrusted(finding, "The model misses some samples; see the warning.");
        }

        if (condition.Widening.Misfit > NotableMisfit)
        {
            return PartlyTrusted(finding, "Even the best model misses a little, and the intervals are wider for it.");
        }

        return finding;
    }

    private static string Misfit(ConditionSummary condition)
    {
        const string Lead = "The model is far ahead of its rivals, but not close to the cells";
        if (condition.Samples?.MaxBy(sample => sample.Ks) is not { } worst)
        {
            return $"{Lead}: its KS distance is {Fixed(condition.Ks, 3)}.";
        }

        var sample = TimeWording.Of(condition).Sample(worst.Time, worst.Washout);
        return $"{Lead}: its median KS distance is {Fixed(condition.Ks, 3)}, "
            + $"and its worst is {Fixed(worst.Ks, 3)}, at {sample}.";
    }

    private static Finding PartlyTrusted(Finding finding, string reason) =>
        finding with
        {
            Trust = Trust.Partial,
            Caveat = $"{finding.Caveat} {reason}",
        };

    private static string WhyNotNeeded(ConditionSummary condition, bool geneSwitches)
    {
        if (condition.IsTwoPopulations())
        {
            return TwoPopulations;
        }

        if (!geneSwitches)
        {
            return "A gene that is always on explains these cells";
        }

        var gene = condition.Models[0];
        if (!gene.Fits)
        {
            return "A gene that is always on explains these cells better than one that switches";
        }

        var rivals = condition.Models.Skip(1);
        return rivals.Any(rival => rival.Fits)
            ? "A gene that is always on explains these cells as well as one that switches"
            : "The gene is on most of the time, which cannot be told from a few dim cells";
    }

    private static string IfItSwitches(Summary summary, string name)
    {
        List<string> clauses = [];
        var allAreIdentified = true;
        foreach (var quantity in summary.Headlines())
        {
            if (summary.Of(name, quantity.Name).Conditional() is { } estimate)
            {
                clauses.Add($"{quantity.Title} is {WithUnit(estimate with { Identified = true }, quantity)}");
                allAreIdentified &= estimate.Identified;
            }
        }

        if (clauses.Count == 0)
        {
            return "";
        }

        var proviso = allAreIdentified ? "" : "under this prior ";
        return $"If it switches, then {proviso}{Listed(clauses)}.";
    }
}
