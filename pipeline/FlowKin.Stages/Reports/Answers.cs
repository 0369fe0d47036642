using FlowKin.Stages.Stored;
using static FlowKin.Stages.Reports.Wording;

namespace FlowKin.Stages.Reports;

/// <summary>The result in plain sentences.</summary>
internal static class Answers
{
    private static readonly (string Key, string Name)[] Quantities =
        [("mean_production", "mean production"), ("burst_size", "burst size"), ("burst_frequency", "burst frequency"), ("f_active", "the active fraction")];

    public static IReadOnlyList<string> Of(Summary summary) =>
    [
        .. summary.Warnings.Any(warning => warning.Code is "not-converged" or "poor-fit" or "edge-of-training") ? ["Read the warnings first: not all of this answer can be trusted."] : Array.Empty<string>(),
        OfProduction(summary),
        .. summary.Conditions.Keys.Select(name => OfCondition(summary, name)),
    ];

    public static string OfProduction(Summary summary) => summary.Parameters["beta"] is var beta && beta.Identified
        ? $"While the gene is active it makes {Interval(beta, Number)} {beta.Unit} (β)."
        : $"The data do not fix β, the production while the gene is active{(HasBound(beta) ? $": it is {Answer(beta, Number)} {beta.Unit}" : "")}.";

    private static string OfCondition(Summary summary, string condition)
    {
        bool Has(string code) => summary.Warnings.Any(warning => warning.Code == code && warning.Condition == condition);
        if (Has("like-control"))
        {
            var production = summary.Parameters[$"{condition}.mean_production"];
            return $"{condition}: these cells cannot be told from the control. Mean production is {Answer(production, Number)} {production.Unit}.";
        }

        if (Has("poor-fit"))
        {
            return $"{condition}: the model does not fit these cells, so do not rely on its estimates.";
        }

        var all = Quantities.Select(quantity => (quantity.Name, Estimate: summary.Parameters[$"{condition}.{quantity.Key}"])).ToArray();
        static string Value(Estimate estimate) => estimate.Unit.Length == 0 ? Answer(estimate, Percent) : $"{Answer(estimate, Number)} {estimate.Unit.Replace("1/", "per ", StringComparison.Ordinal)}";
        string[] known = [.. all.Where(own => own.Estimate.Identified).Select(own => $"{own.Name} at {Value(own.Estimate)}")];
        string[] open = [.. all.Where(own => !own.Estimate.Identified && !HasBound(own.Estimate)).Select(own => own.Name)];
        string[] clauses =
        [
            known.Length > 0 ? $"the data fix {Listed(known)}" : "the data fix no value by themselves",
            .. all.Where(own => HasBound(own.Estimate)).Select(own => $"{own.Name} is {Value(own.Estimate)}"),
            .. open.Length > 0 ? [$"the prior decides {Listed(open)}"] : Array.Empty<string>(),
        ];
        var origins = summary.Conditions[condition].Inheritance;
        var inherited = origins.InheritedShare is { } share ? $", and those cells inherited {Interval(share)} of their protein" : "";
        return $"{condition}: {string.Join("; ", clauses)}. A threshold gate calls {Percent(origins.GatedOnObserved)} of the cells \"on\"{inherited}.";
    }

    private static bool HasBound(Estimate estimate) => estimate.LowerBound is not null || estimate.UpperBound is not null;

    private static string Listed(string[] items) => items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
