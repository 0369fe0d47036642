using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Contrasts;

/// <summary>A condition's part in the experiment.</summary>
/// <param name="Replicates">Those that are kept apart; 1 where they are pooled, and for a course.</param>
internal sealed record ConditionDesign(string Name, int Replicates, double? Dose, string? Series, bool IsCourse)
{
    /// <summary>A course's production is that before the dose acted, so it has no place in a dose response.</summary>
    public static IGrouping<string, ConditionDesign>[] SeriesOf(IReadOnlyList<ConditionDesign> conditions)
    {
        ConditionDesign[] dosed = [.. conditions.Where(condition => condition is { Dose: not null, IsCourse: false })];
        return
        [
            .. DoseResponse.InSeries(dosed, condition => (condition.Name, condition.Dose!.Value, condition.Series)),
        ];
    }
}

/// <summary>The conditions beside the baseline, and along their doses.</summary>
/// <param name="Curves">For each dose response.</param>
/// <param name="Labels">Of every quantity that may have a contrast.</param>
internal sealed record ConditionComparison(
    IReadOnlyList<Contrast> Contrasts,
    IReadOnlyList<DoseResponse> DoseResponses,
    IReadOnlyList<DosePoint[]> Curves,
    IReadOnlyList<QuantityLabel> Labels
);

/// <summary>Compares the conditions of one experiment.</summary>
/// <param name="estimates">By their keys in summary.json.</param>
/// <param name="relativeDraws">By the same keys, without ξ's error.</param>
internal sealed class ConditionComparer(
    IReadOnlyList<ConditionDesign> conditions,
    IReadOnlyDictionary<string, Estimate> estimates,
    Func<string, double[]> relativeDraws
)
{
    /// <param name="ofGene">The labels of the gene's quantities.</param>
    public ConditionComparison Run(
        string? baseline,
        string doseUnit,
        IReadOnlyList<QuantityLabel> ofGene,
        ulong seed,
        Workshop workshop
    )
    {
        var labels = LabelsOf(baseline, ofGene);
        var series = ConditionDesign.SeriesOf(conditions);
        var fits = workshop.Map(series.Length, index =>
        {
            DosePoint[] points = [.. series[index].Select(PointOf)];
            return DoseResponse.Fit(
                series[index].Key,
                DerivedQuantity.MeanProduction,
                doseUnit,
                points,
                Rng.ForPiece(seed, index)
            );
        });
        var curves = fits.Select(fit =>
            Array.ConvertAll(fit.Curve, point => new DosePoint("", point.Dose, point.Value, Identified: true))
        );
        return new ConditionComparison(
            baseline is null ? [] : ContrastsTo(conditions.Single(condition => condition.Name == baseline), labels),
            [.. fits.Select(fit => fit.Response)],
            [.. curves],
            labels
        );
    }

    /// <summary>The gene's, and plain ones for what a baseline that is a course adds.</summary>
    private QuantityLabel[] LabelsOf(string? baseline, IReadOnlyList<QuantityLabel> ofGene)
    {
        var names = conditions.Select(condition => condition.Name).ToHashSet();
        var ofBaseline =
            from key in estimates.Keys
            let parts = QuantityLabel.Split(key, names.Contains)
            where parts.Condition is not null && parts.Condition == baseline
            select QuantityLabel.Plain(parts.Name);
        return [.. ofGene.Concat(ofBaseline).DistinctBy(label => label.Name)];
    }

    /// <summary>Of each quantity that both conditions identify. A β that they share has no ratio to speak of.</summary>
    private List<Contrast> ContrastsTo(ConditionDesign baseline, QuantityLabel[] labels)
    {
        var contrasts = new List<Contrast>();
        foreach (var condition in conditions.Where(condition => condition != baseline))
        {
            var replicates = Math.Min(condition.Replicates, baseline.Replicates);
            foreach (
                var label in labels.Where(label =>
                    IsIdentified(label.In(condition.Name)) && IsIdentified(label.In(baseline.Name))
                )
            )
            {
                var draws = relativeDraws(label.In(condition.Name));
                var baselineDraws = relativeDraws(label.In(baseline.Name));
                if (!draws.SequenceEqual(baselineDraws))
                {
                    contrasts.Add(
                        Contrast.Of(condition.Name, baseline.Name, label.Name, draws, baselineDraws, replicates)
                    );
                }
            }
        }

        return contrasts;
    }

    private bool IsIdentified(string key) => estimates.GetValueOrDefault(key)?.Identified == true;

    private DosePoint PointOf(ConditionDesign condition)
    {
        var key = QuantityLabel.KeyOf(condition.Name, DerivedQuantity.MeanProduction, isShared: false);
        var estimate = estimates[key];
        var value = estimate.Identified ? Interval.Of(relativeDraws(key)) : estimate.Range();
        return new DosePoint(condition.Name, condition.Dose!.Value, value, estimate.Identified);
    }
}
