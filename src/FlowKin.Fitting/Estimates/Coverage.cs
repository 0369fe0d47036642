using FlowKin.Inference.Diagnostics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Estimates;

/// <summary>One quantity in one simulated experiment.</summary>
/// <param name="Rank">The share of the draws below the truth. In a calibrated fit it is uniform.</param>
internal sealed record Outcome(
    string Study,
    int Cells,
    int Dataset,
    string Quantity,
    double Truth,
    double Rank,
    Interval Posterior
)
{
    public static Outcome Of(string study, int cells, int dataset, string quantity, double truth, double[] draws) =>
        new(study, cells, dataset, quantity, truth, draws.Average(draw => draw < truth ? 1.0 : 0), Interval.Of(draws));

    /// <summary>How far the interval's further end lies from the median, as a share of it.</summary>
    public double HalfWidth() =>
        Math.Max(Posterior.Q95 - Posterior.Median, Posterior.Median - Posterior.Q05) / Posterior.Median;
}

internal enum CoverageVerdict
{
    Calibrated,
    TooNarrow,
    TooWide,
}

internal sealed record QuantityCoverage(double Coverage, double MedianHalfWidth, double WorstHalfWidth);

/// <summary>How often a study's 90% intervals hold the truth: an entry of calibration.json.</summary>
internal sealed record StudyCoverage(
    string Name,
    int Cells,
    int Datasets,
    double Coverage,
    IReadOnlyDictionary<string, QuantityCoverage> Quantities
)
{
    /// <summary>However few the data sets, intervals that nearly never miss are no sign of calibration.</summary>
    private const double MostCovered = 0.98;

    /// <summary>The limits are 83% for each quantity, and 87–96% on average, for 200 data sets. They widen with the noise of fewer.</summary>
    public CoverageVerdict Verdict =>
        Math.Sqrt(200.0 / Math.Min(Datasets, 200)) switch
        {
            var noise
                when Coverage < 0.9 - (0.03 * noise)
                    || Quantities.Values.Any(quantity => quantity.Coverage < 0.9 - (0.07 * noise) - 1e-9) =>
                CoverageVerdict.TooNarrow,
            var noise when Coverage > Math.Min(0.9 + (0.06 * noise), MostCovered) => CoverageVerdict.TooWide,
            _ => CoverageVerdict.Calibrated,
        };

    public bool Calibrated => Verdict == CoverageVerdict.Calibrated;

    public static IReadOnlyList<StudyCoverage> Of(IEnumerable<Outcome> outcomes) =>
        [
            .. outcomes
                .GroupBy(row => (row.Study, row.Cells))
                .Select(study =>
                {
                    var quantities = new OrderedDictionary<string, QuantityCoverage>(
                        study
                            .GroupBy(row => row.Quantity)
                            .Select(rows =>
                                KeyValuePair.Create(
                                    rows.Key,
                                    new QuantityCoverage(
                                        rows.Average(row => row.Posterior.Covers(row.Truth) ? 1.0 : 0),
                                        rows.Select(row => row.HalfWidth()).Median(),
                                        rows.Max(row => row.HalfWidth())
                                    )
                                )
                            )
                    );
                    return new StudyCoverage(
                        study.Key.Study,
                        study.Key.Cells,
                        study.Count() / quantities.Count,
                        quantities.Values.Average(quantity => quantity.Coverage),
                        quantities
                    );
                }),
        ];
}
