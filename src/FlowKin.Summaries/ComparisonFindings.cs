using FlowKin.Fitting.Contrasts;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>Replicates, contrasts and dose responses, in sentences and tables.</summary>
internal static class ComparisonFindings
{
    private const int MostRowsUnfolded = 24;

    public static IEnumerable<string> Of(Summary summary) =>
        [.. OfContrasts(summary), .. summary.DoseResponses.Select(OfDoseResponse), OfReplicates(summary)];

    public static string Brief(DoseResponse response) =>
        response.Verdict switch
        {
            HillVerdict.Supported => $"EC50 {Ranged(response.Ec50!.Value)} {response.Unit}".TrimEnd(),
            HillVerdict.TooFewDoses =>
                $"no Hill curve: it needs {Fixed(DoseResponse.FewestToFit, 0)} doses with an estimate",
            HillVerdict.NoResponse => "no Hill curve: the doses show no response",
            HillVerdict.NoPlateau => "no Hill curve: the doses do not enclose an EC50",
            _ => "no Hill curve: the response has another shape",
        };

    /// <summary>None without contrasts.</summary>
    public static IEnumerable<TableBlock> Tables(Summary summary)
    {
        static string[] Row(Contrast contrast) =>
            [contrast.Condition, contrast.Quantity, Ratio(contrast), Fixed(contrast.Replicates, 0)];

        var contrasts = summary.Contrasts;
        if (contrasts.Count == 0)
        {
            return [];
        }

        var table = new TableBlock(
            ["condition", "quantity", "ratio", "replicates"],
            [.. contrasts.Select(Row)],
            Caption: $"Each condition over {contrasts[0].Baseline}, with 90% intervals."
        );
        return [table with { Folded = contrasts.Count > MostRowsUnfolded }];
    }

    private static string Ratio(Contrast contrast) => Ranged(new Interval(contrast.Q05, contrast.Median, contrast.Q95));

    private static string Ranged(Interval interval) =>
        $"{Number(interval.Median)} ({Number(interval.Q05)}–{Number(interval.Q95)})";

    private static string OfDoseResponse(DoseResponse response)
    {
        var series = response.Series.Length > 0 ? $" in {response.Series}" : "";
        var opening = $"Dose response of mean production{series}: {Brief(response)}";
        if (response is not { HillCoefficient: { } hill, Fold: { } fold })
        {
            return $"{opening}.";
        }

        return $"{opening}, with a Hill coefficient of {Ranged(hill)}. "
            + $"At saturation it is {Ranged(fold)} times that without the dose.";
    }

    private static IEnumerable<string> OfContrasts(Summary summary)
    {
        if (summary.Baseline is { } baseline && summary.Conditions.Count >= 2)
        {
            yield return OfMeanProduction(summary, baseline);
        }
    }

    private static string OfMeanProduction(Summary summary, string baseline)
    {
        var contrasts = summary
            .Contrasts.Where(contrast => contrast.Quantity == DerivedQuantity.MeanProduction)
            .ToArray();
        if (contrasts.Length == 0)
        {
            return "No ratio of mean production can be given: "
                + $"it must be identified both in {baseline} and in another condition.";
        }

        if (contrasts.Length <= Summary.MostInDetail)
        {
            var clauses = contrasts.Select(contrast => Clause(summary, contrast)).ToArray();
            return $"Against {baseline}, mean production is {Listed(clauses)}.";
        }

        var above = contrasts.Count(contrast => contrast.Q05 > 1);
        var below = contrasts.Count(contrast => contrast.Q95 < 1);
        return $"Against {baseline}, the interval of mean production lies above 1 "
            + $"in {Fixed(above, 0)} of {Fixed(contrasts.Length, 0)} conditions, and below in {Fixed(below, 0)}. "
            + "Chance alone puts one in ten outside.";
    }

    private static string Clause(Summary summary, Contrast contrast)
    {
        var when = summary.Conditions[contrast.Condition].IsCourse() ? " before its change" : "";
        return $"{Ratio(contrast)} times in {contrast.Condition}{when}";
    }

    private static string OfReplicates(Summary summary)
    {
        if (summary.ReplicateSpread.TryGetValue(DerivedQuantity.MeanProduction, out var spread))
        {
            return $"Replicates differ in mean production by {Interval(spread)}. "
                + "The intervals of every condition allow for that, and for the spread of the other quantities.";
        }

        var hasReplicates = summary.Conditions.Values.Any(condition => condition.ReplicateKs is not null);
        var scope =
            hasReplicates && summary.Replicates == ReplicateSetting.Pooled
                ? "Replicates were pooled, so each interval describes those cells"
                : "There are no replicates, so each interval describes that one tube or course";
        return $"{scope}, and not a repeat of the experiment.";
    }
}
