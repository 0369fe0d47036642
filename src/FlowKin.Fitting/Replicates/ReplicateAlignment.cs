using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Replicates;

/// <summary>How far one replicate puts a quantity's logarithm from the others' mean.</summary>
/// <param name="Variance">That which its own cells' sampling explains.</param>
internal readonly record struct Deviation(double Value, double Variance);

/// <summary>
/// A condition's replicates, brought to one brightness before they are pooled. Otherwise a difference between tubes would pass for one between
/// cells, or for switching.
/// </summary>
/// <param name="Factors">What each one's signal was divided by. Their geometric mean is 1.</param>
/// <param name="MeanSignals">Empty where some replicate has none.</param>
/// <param name="Background">The reading above which it is signal.</param>
internal sealed record ReplicateAlignment(double[] Factors, Deviation[] MeanSignals, double Background)
{
    private const double LargestFactor = 2;

    /// <param name="readings">Each replicate's.</param>
    /// <param name="sizes">What each one's mean cell was divided by.</param>
    /// <param name="noise">The autofluorescence's width. A signal below it has no brightness to speak of, and is left alone.</param>
    public static ReplicateAlignment Of(
        IReadOnlyList<double[]> readings,
        IReadOnlyList<double> sizes,
        double background,
        double noise
    )
    {
        var cap = readings.SelectMany(own => own).Quantile(0.999);
        double[][] signals =
        [
            .. readings.Select(own => own.Select(reading => Math.Min(reading, cap) - background).Order().ToArray()),
        ];
        var means = Array.ConvertAll(signals, own => own.Average());
        double[] levels =
            means.Min() > noise
                ? Centred(signals.Select(own => Math.Log(BrightLevel(own))))
                : new double[signals.Length];
        var factors = Array.ConvertAll(
            Centred(levels.Select(level => Math.Clamp(level, -Math.Log(LargestFactor), Math.Log(LargestFactor)))),
            Math.Exp
        );
        Deviation[] deviations =
            means.Min() <= 0
                ? []
                :
                [
                    .. Centred(means.Zip(sizes, (mean, size) => Math.Log(mean * size)))
                        .Select(
                            (value, own) =>
                                new Deviation(
                                    value,
                                    signals[own].Variance() / signals[own].Length / (means[own] * means[own])
                                )
                        ),
                ];
        return new(factors, deviations, background);
    }

    /// <summary>Saturated cells stay together at the top.</summary>
    public double[][] Apply(IReadOnlyList<double[]> readings)
    {
        var top = readings.Max(own => own.Max());
        var ceiling =
            readings.Sum(own => own.AsSpan().Count(top)) >= 3
                ? Scaled(top, 1 / Factors.Max())
                : double.PositiveInfinity;
        return
        [
            .. readings.Zip(Factors, (own, factor) =>
                Array.ConvertAll(own, reading => Math.Min(Scaled(reading, 1 / factor), ceiling))
            ),
        ];
    }

    public double Scaled(double reading, double factor) =>
        reading > Background ? Background + (factor * (reading - Background)) : reading;

    private static double[] Centred(IEnumerable<double> values) =>
        values.ToArray() is var all && all.Average() is var mean ? Array.ConvertAll(all, value => value - mean) : [];

    /// <summary>Half of the signal lies in brighter cells. Unlike the mean, this stays put when only the share of bright cells differs.</summary>
    private static double BrightLevel(double[] sorted)
    {
        var left = sorted.Sum() / 2;
        return sorted[Array.FindLastIndex(sorted, signal => (left -= signal) <= 0)];
    }
}
