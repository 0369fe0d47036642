using MathNet.Numerics.Statistics;
using static FlowKin.Stages.Reports.Wording;

namespace FlowKin.Stages.Calibration;

/// <summary>calibration.json. docs/calibration.md defines each field.</summary>
internal sealed record CalibrationSummary(int Format, bool Synthetic, IReadOnlyList<CalibrationSummary.Study> Studies)
{
    public static CalibrationSummary Of(IEnumerable<Outcome> outcomes) => new(Reports.Summary.CurrentFormat, Synthetic: true, [.. outcomes.GroupBy(row => (row.Study, row.Cells)).Select(study =>
    {
        var quantities = new OrderedDictionary<string, Quantity>(study.GroupBy(row => row.Quantity).Select(rows => KeyValuePair.Create(rows.Key, new Quantity(
            rows.Average(row => row.Posterior.Covers(row.Truth) ? 1.0 : 0), rows.Select(row => row.HalfWidth()).Median(), rows.Max(row => row.HalfWidth())))));
        var (datasets, mean) = (study.Count() / quantities.Count, quantities.Values.Average(quantity => quantity.Coverage));

        // The limits are 83%, and 87–96%, for 200 data sets. They widen with the noise of fewer.
        var noise = Math.Sqrt(200.0 / Math.Min(datasets, 200));
        var calibrated = quantities.Values.All(quantity => quantity.Coverage >= 0.9 - (0.07 * noise) - 1e-9) && mean >= 0.9 - (0.03 * noise) && mean <= 0.9 + (0.06 * noise);
        return new Study(study.Key.Study, study.Key.Cells, datasets, mean, calibrated, quantities);
    })]);

    public Digest ToDigest() => new(
        "Calibration (synthetic data)",
        ["How often the 90% intervals cover the truth, in simulated experiments."],
        ["study", "cells", "data sets", "on average", "at worst", "calibrated"],
        [.. Studies.Select(study => (IReadOnlyList<string>)
        [
            study.Name, Fixed(study.Cells, 0), Fixed(study.Datasets, 0), Percent(study.Coverage),
            study.Quantities.MinBy(own => own.Value.Coverage) is var worst ? $"{Percent(worst.Value.Coverage)} ({worst.Key})" : "", study.Calibrated ? "yes" : "no",
        ])],
        [.. Studies.Where(study => !study.Calibrated).Select(study =>
            $"{study.Name} is not calibrated at {Fixed(study.Cells, 0)} cells: its intervals are too {(study.Coverage > 0.93 ? "wide" : "narrow")}. Raise calibration.training.steps and .cells to see whether the flow is the cause.")]);

    internal sealed record Study(string Name, int Cells, int Datasets, double Coverage, bool Calibrated, IReadOnlyDictionary<string, Quantity> Quantities);

    internal sealed record Quantity(double Coverage, double MedianHalfWidth, double WorstHalfWidth);
}
