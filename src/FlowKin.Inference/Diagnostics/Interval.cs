using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Diagnostics;

/// <summary>The median and the central 90% of some draws.</summary>
public readonly record struct Interval(double Q05, double Median, double Q95)
{
    public static Interval Of(IEnumerable<double> draws)
    {
        double[] sorted = [.. draws.Order()];
        return new(SortedArrayStatistics.Quantile(sorted, 0.05), SortedArrayStatistics.Median(sorted), SortedArrayStatistics.Quantile(sorted, 0.95));
    }

    public bool Covers(double value) => Q05 <= value && value <= Q95;
}
