using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using static FlowKin.Stages.Reports.Wording;

namespace FlowKin.Stages.Reports;

/// <summary>The result in plain sentences.</summary>
internal static class Answers
{
    public static IReadOnlyList<string> Of(Summary summary) =>
    [
        .. !summary.Chains.Converged || summary.Conditions.Values.Any(own => !own.Verdict.Fits || own.Verdict.IsCutOff)
            ? ["Read the warnings first: not all of this answer can be trusted."]
            : Array.Empty<string>(),
        .. OfShared(summary),
        .. summary.Conditions.Keys.Select(name => OfCondition(summary, name)),
    ];

    public static IEnumerable<string> OfShared(Summary summary) =>
        from quantity in summary.Quantities
        where quantity.IsShared
        let estimate = summary.Parameters[quantity.Name]
        select estimate.Identified
            ? $"The data fix {quantity.Symbol}, {quantity.Title}, at {WithUnit(estimate, quantity)}."
            : $"The data do not fix {quantity.Symbol}, {quantity.Title}{(estimate.HasBound() ? $": it is {WithUnit(estimate, quantity)}" : "")}.";

    private static string OfCondition(Summary summary, string condition)
    {
        var own = summary.Conditions[condition];
        var all = summary.Headlines().Select(quantity => (quantity.Title, quantity.Name, Estimate: summary.Of(condition, quantity.Name), Label: quantity)).ToArray();
        if (own.Verdict.LikeControl)
        {
            var production = all.Single(quantity => quantity.Name == DerivedQuantity.MeanProduction);
            return $"{condition}: these cells cannot be told from the control. Mean production is {WithUnit(production.Estimate, production.Label)}.";
        }

        if (!own.Verdict.Fits)
        {
            return $"{condition}: the model does not fit these cells, so do not rely on its estimates.";
        }

        string[] known = [.. all.Where(quantity => quantity.Estimate.Identified).Select(quantity => $"{quantity.Title} at {WithUnit(quantity.Estimate, quantity.Label)}")];
        string[] open = [.. all.Where(quantity => !quantity.Estimate.Identified && !quantity.Estimate.HasBound()).Select(quantity => quantity.Title)];
        string[] clauses =
        [
            known.Length > 0 ? $"the data fix {Listed(known)}" : "the data fix no value by themselves",
            .. all.Where(quantity => quantity.Estimate.HasBound()).Select(quantity => $"{quantity.Title} is {WithUnit(quantity.Estimate, quantity.Label)}"),
            .. open.Length > 0 ? [$"the prior decides {Listed(open)}"] : Array.Empty<string>(),
        ];
        var inherited = own.Inheritance.InheritedShare is { } share ? $", and those cells inherited {Interval(share)} of their protein" : "";
        return $"{condition}: {string.Join("; ", clauses)}. A threshold gate calls {Percent(own.Inheritance.GatedOnObserved)} of the cells \"on\"{inherited}.";
    }

    private static string WithUnit(Estimate estimate, QuantityLabel quantity) => $"{Answer(estimate, quantity)} {quantity.Unit.Replace("1/", "per ", StringComparison.Ordinal)}".TrimEnd();

    private static string Listed(string[] items) => items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}

internal static class ExperimentDigest
{
    public static Digest Of(string name, Summary summary) => new(
        summary.Synthetic ? $"{name} (synthetic data)" : name,
        [.. Answers.OfShared(summary), "Estimates are medians with 90% intervals. Where the prior decides the value, only a bound is given."],
        ["condition", "cells", "KS", .. summary.Headlines().Select(Heading)],
        [.. summary.Conditions.Select(own => (IReadOnlyList<string>)
            [own.Key, Fixed(own.Value.Kept, 0), Fixed(own.Value.Ks, 3), .. summary.Headlines().Select(quantity => Answer(summary.Of(own.Key, quantity.Name), quantity))])],
        Warnings.Brief(summary.Warnings));
}
