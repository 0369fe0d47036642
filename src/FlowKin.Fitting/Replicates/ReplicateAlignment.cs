using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Replicates;

/// <summary>How far one replicate puts a quantity's logarithm from the others' mean.</summary>
/// <param name="Variance">That which its own cells' sampling explains.</param>
internal readonly record struct Deviation(double Value, double Variance);

/// <summary>
/// A condition's replicates, brought to one brightness before they are pooled. Otherwise a difference between tubes
/// would pass for one between cells, or for switching.
/// </summary>
/// <param name="Factors">What each one's signal was divided by. Their geometric mean is 1.</param>
/// <param name="MeanSignals">Empty where some replicate has none.</param>
/// <param name="Background">The reading above which it is signal.</param>
internal sealed record ReplicateAlignment(double[] Factors, Deviation[] MeanSignals, double Background)
{
    private const double LargestFactor = 2;

    /// <param name="readings">Each replicate's.</param>
    /// <param name="sizes">What each one's mean cell was divided by.</param>
    /// <param name="noise">
    /// The autofluorescence's width. A signal below it has no brightness to speak of, and is left alone.
    /// </param>
    public static ReplicateAlignment Of(
        IReadOnlyList<double[]> readings,
        IReadOnlyList<double> sizes,
        double background,
        double noise
    )
    {
        var cap = readings.SelectMany(replicate => replicate).Quantile(0.999);
        double[] SortedSignals(double[] replicate) =>
            [.. replicate.Select(reading => Math.Min(reading, cap) - background).Order()];
        double[][] signals = [.. readings.Select(SortedSignals)];
        var means = Array.ConvertAll(signals, replicate => replicate.Average());

        var levelsLn = new double[signals.Length];
        if (means.Min() > noise)
        {
            levelsLn = Centred(signals.Select(replicate => Math.Log(BrightLevel(replicate))));
        }

        var limit = Math.Log(LargestFactor);
        var factorsLn = Centred(levelsLn.Select(level => Math.Clamp(level, -limit, limit)));
        var factors = Array.ConvertAll(factorsLn, Math.Exp);
        return new ReplicateAlignment(factors, Deviations(signals, means, sizes), background);
    }

    /// <summary>Saturated cells stay together at the top, and those on the floor at the bottom.</summary>
    public double[][] Apply(IReadOnlyList<double[]> readings)
    {
        var top = readings.Max(replicate => replicate.Max());
        var isSaturated = readings.Sum(replicate => replicate.AsSpan().Count(top)) >= 3;
        var ceiling = isSaturated ? Scaled(top, 1 / Factors.Max()) : double.PositiveInfinity;
        var floor = Floor.Of([.. readings.SelectMany(replicate => replicate)]);
        var bottom = floor?.Limit > Background ? Scaled(floor.Limit, 1 / Factors.Min()) : double.NegativeInfinity;
        double[] Aligned(double[] replicate, double factor) =>
            Array.ConvertAll(replicate, reading => Math.Min(Math.Max(Scaled(reading, 1 / factor), bottom), ceiling));
        return [.. readings.Zip(Factors, Aligned)];
    }

    public double Scaled(double reading, double factor) =>
        reading > Background ? Background + (factor * (reading - Background)) : reading;

    private static Deviation[] Deviations(double[][] signals, double[] means, IReadOnlyList<double> sizes)
    {
        if (means.Min() <= 0)
        {
            return [];
        }

        var values = Centred(means.Zip(sizes, (mean, size) => Math.Log(mean * size)));
        var deviations = new Deviation[values.Length];
        for (var replicate = 0; replicate < values.Length; replicate++)
        {
            var varianceOfMean = signals[replicate].Variance() / signals[replicate].Length;
            var varianceOfLogarithm = varianceOfMean / (means[replicate] * means[replicate]);
            deviations[replicate] = new Deviation(values[replicate], varianceOfLogarithm);
        }

        return deviations;
    }

    private static double[] Centred(IEnumerable<double> values)
    {
        var all = values.ToArray();
        var mean = all.Average();
        return Array.ConvertAll(all, value => value - mean);
    }

    /// <summary>
    /// Half of the signal lies in brighter cells. Unlike the mean, this stays put when only the share of bright cells
    /// differs.
    /// </summary>
    private static double BrightLevel(double[] sorted)
    {
        var remaining = sorted.Sum() / 2;
        for (var index = sorted.Length - 1; index > 0; index--)
        {
            remaining -= sorted[index];
            if (remaining <= 0)
            {
                return sorted[index];
            }
        }

        return sorted[0];
    }
}
