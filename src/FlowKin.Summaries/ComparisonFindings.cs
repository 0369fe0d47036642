using FlowKin.Fitting.Contrasts;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>Replicates, contrasts and dose responses, in sentences and tables.</summary>
internal static class ComparisonFindings
{
    public static IEnumerable<string> Of(Summary summary) =>
        [.. OfContrasts(summary), .. summary.DoseResponses.Select(Of), .. OfReplicates(summary)];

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
    public static IEnumerable<TableBlock> Tables(Summary summary) =>
        summary.Contrasts.Count == 0
            ? []
            :
            [
                new(
                    ["condition", "quantity", "ratio", "replicates"],
                    [
                        .. summary.Contrasts.Select(own =>
                            (IReadOnlyList<string>)
                                [
                                    own.Condition,
                                    own.Quantity,
                                    Ranged(new(own.Q05, own.Median, own.Q95)),
                                    Fixed(own.Replicates, 0),
                                ]
                        ),
                    ],
                    $"Each condition over {summary.Contrasts[0].Baseline}, with 90% intervals."
                )
                {
                    Folded = summary.Contrasts.Count > 24,
                },
            ];

    private static string Ranged(Interval interval) =>
        $"{Number(interval.Median)} ({Number(interval.Q05)}–{Number(interval.Q95)})";

    private static string Of(DoseResponse response) =>
        $"Dose response of mean production{(response.Series.Length > 0 ? $" in {response.Series}" : "")}: {Brief(response)}"
        + (
            response is { HillCoefficient: { } hill, Fold: { } fold }
                ? $", with a Hill coefficient of {Ranged(hill)}. At saturation it is {Ranged(fold)} times that without the dose."
                : "."
        );

    private static IEnumerable<string> OfContrasts(Summary summary)
    {
        Contrast[] means = [.. summary.Contrasts.Where(own => own.Quantity == DerivedQuantity.MeanProduction)];
        string Clause(Contrast own) =>
            $"{Ranged(new(own.Q05, own.Median, own.Q95))} times in {own.Condition}{(summary.Conditions[own.Condition].Samples is null ? "" : " before its change")}";
        return summary.Baseline is not { } baseline || summary.Conditions.Count < 2 ? []
            : means.Length == 0
                ?
                [
                    $"No ratio of mean production can be given: it must be identified both in {baseline} and in another condition.",
                ]
            : means.Length <= Summary.MostInDetail
                ? [$"Against {baseline}, mean production is {Listed([.. means.Select(Clause)])}."]
            :
            [
                $"Against {baseline}, the interval of mean production lies above 1 in {Fixed(means.Count(own => own.Q05 > 1), 0)} of {Fixed(means.Length, 0)} conditions, and below in {Fixed(means.Count(own => own.Q95 < 1), 0)}. Chance alone puts one in ten outside.",
            ];
    }

    private static IEnumerable<string> OfReplicates(Summary summary) =>
        summary.ReplicateSpread.TryGetValue(DerivedQuantity.MeanProduction, out var spread)
            ?
            [
                $"Replicates differ in mean production by {Interval(spread)}. The intervals of every steady condition allow for that, and for the spread of the other quantities.",
            ]
            :
            [
                summary.Replicates == ReplicateSetting.Pooled
                && summary.Conditions.Values.Any(own => own.ReplicateKs is not null)
                    ? "Replicates were pooled, so each interval describes those cells, and not a repeat of the experiment."
                    : "There are no replicates, so each interval describes that one tube or course, and not a repeat of the experiment.",
            ];
}
