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
    public static Outcome Of(string study, int cells, int dataset, string quantity, double truth, double[] draws)
    {
        var rank = draws.Average(draw => draw < truth ? 1.0 : 0);
        return new Outcome(study, cells, dataset, quantity, truth, rank, Interval.Of(draws));
    }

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

    /// <summary>
    /// The limits are 83% for each quantity, and 87–96% on average, for 200 data sets. They widen with the noise of
    /// fewer.
    /// </summary>
    public CoverageVerdict Verdict
    {
        get
        {
            var noise = Math.Sqrt(200.0 / Math.Min(Datasets, 200));
            var leastOnAverage = 0.9 - (0.03 * noise);
            var leastForEach = 0.9 - (0.07 * noise) - 1e-9;
            if (Coverage < leastOnAverage || Quantities.Values.Any(quantity => quantity.Coverage < leastForEach))
            {
                return CoverageVerdict.TooNarrow;
            }

            var mostOnAverage = Math.Min(0.9 + (0.06 * noise), MostCovered);
            return Coverage > mostOnAverage ? CoverageVerdict.TooWide : CoverageVerdict.Calibrated;
        }
    }

    public bool Calibrated => Verdict == CoverageVerdict.Calibrated;

    public static IReadOnlyList<StudyCoverage> Of(IEnumerable<Outcome> outcomes) =>
        [.. outcomes.GroupBy(outcome => (outcome.Study, outcome.Cells)).Select(OfStudy)];

    private static StudyCoverage OfStudy(IGrouping<(string Study, int Cells), Outcome> study)
    {
        var quantities = new OrderedDictionary<string, QuantityCoverage>();
        foreach (var outcomes in study.GroupBy(outcome => outcome.Quantity))
        {
            double[] halfWidths = [.. outcomes.Select(outcome => outcome.HalfWidth())];
            quantities[outcomes.Key] = new QuantityCoverage(
                Coverage: outcomes.Average(outcome => outcome.Posterior.Covers(outcome.Truth) ? 1.0 : 0),
                MedianHalfWidth: halfWidths.Median(),
                WorstHalfWidth: halfWidths.Max()
            );
        }

        return new StudyCoverage(
            study.Key.Study,
            study.Key.Cells,
            Datasets: study.Count() / quantities.Count,
            Coverage: quantities.Values.Average(quantity => quantity.Coverage),
            quantities
        );
    }
}
