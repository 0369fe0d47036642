using FlowKin.Fitting.Contrasts;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using QuantityLabel = FlowKin.Fitting.Estimates.QuantityLabel;

namespace FlowKin.Summaries.Figures;

/// <summary>Conditions beside their baseline, and along their doses.</summary>
internal static class ComparisonPlots
{
    private const int MostPanels = 4;

    /// <summary>Panels for mean production, then for other quantities that have a ratio, headlines first.</summary>
    /// <param name="conditions">All but the baseline.</param>
    public static Figure Contrasts(
        string baseline,
        IReadOnlyList<string> conditions,
        IReadOnlyList<Contrast> contrasts,
        IReadOnlyList<QuantityLabel> labels
    )
    {
        static bool IsMeanProduction(QuantityLabel label) => label.Name == DerivedQuantity.MeanProduction;

        var byQuantity = contrasts.ToLookup(contrast => contrast.Quantity);
        var shown = labels
            .Where(label => IsMeanProduction(label) || byQuantity.Contains(label.Name))
            .OrderByDescending(IsMeanProduction)
            .ThenByDescending(label => label.IsHeadline)
            .Take(MostPanels);

        var rows = Enumerable.Range(0, conditions.Count).ToDictionary(row => conditions[row]);
        Estimate Ratio(Contrast contrast) => new(rows[contrast.Condition], contrast.Median, contrast.Q05, contrast.Q95);

        var panels = shown.Select(label =>
            (Wording.Shown(label).Heading, byQuantity[label.Name].Select(Ratio).ToArray())
        );
        return ComparisonFigures.Forest(baseline, conditions, [.. panels]);
    }

    /// <param name="curves">The fitted curve of each response.</param>
    public static Figure Doses(
        IReadOnlyList<DoseResponse> responses,
        IReadOnlyList<DosePoint[]> curves,
        IReadOnlyList<QuantityLabel> labels
    )
    {
        var first = responses[0];
        var quantity = labels.First(label => label.Name == first.Quantity);
        return ComparisonFigures.Doses(Wording.Shown(quantity), first.Unit, [.. responses.Zip(curves, SeriesOf)]);
    }

    private static DoseSeries SeriesOf(DoseResponse response, DosePoint[] curve) =>
        new(
            response.Series,
            ComparisonFindings.Brief(response),
            Identified: Shown(response.Points.Where(point => point.Identified)),
            Others: Shown(response.Points.Where(point => !point.Identified)),
            Curve: Shown(curve),
            response.Ec50?.Median
        );

    private static Estimate[] Shown(IEnumerable<DosePoint> points) =>
        [.. points.Select(point => new Estimate(point.Dose, point.Value.Median, point.Value.Q05, point.Value.Q95))];
}
