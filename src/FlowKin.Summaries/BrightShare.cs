using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Summaries;

/// <summary>The share of cells that read above a threshold, before any division by size.</summary>
internal static class BrightShare
{
    private const int MostSizes = 500;

    /// <summary>The threshold that a control sets.</summary>
    public static double TopOf(double[] control) => control.Quantile(0.99);

    public static double Measured(double[] readings, double threshold) =>
        (double)readings.Count(reading => reading > threshold) / readings.Length;

    /// <summary>The mean, over a sample's cells, of the chance that reading × size is above the threshold.</summary>
    /// <param name="simulated">The model's readings over size, in rising order.</param>
    /// <param name="sizes">What each cell was divided by. Null if none was.</param>
    public static double Fitted(double[] simulated, double[]? sizes, double threshold)
    {
        double[] sorted = sizes is null ? [1] : [.. sizes.Order()];
        var typicalSizes = sorted.Spaced(Math.Min(sorted.Length, MostSizes));
        return typicalSizes.Average(size => 1 - SortedArrayStatistics.EmpiricalCDF(simulated, threshold / size));
    }
}
