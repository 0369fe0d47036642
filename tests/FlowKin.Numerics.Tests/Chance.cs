using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowKin.Numerics.Tests;

/// <summary>
/// Assertions about random samples. Each fails on correct code with probability <see cref="FalseAlarm"/>, whatever
/// the seed, so a test of up to five has a false-alarm probability of 1e-4.
/// </summary>
internal static class Chance
{
    public const double FalseAlarm = 2e-5;

    /// <summary>Standard deviations that a normal exceeds, either way, with that probability.</summary>
    public static double Sigmas => -Normal.InvCDF(0, 1, FalseAlarm / 2);

    public static double[] Sample(int count, Func<double> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    /// <summary>Pearson's test, with fine bins in the tails. A twentieth of the sample only places the bins.</summary>
    public static void Follows(double[] sample, Func<double, double> cdf, bool integers = false) =>
        FollowsAt(sample, edges => [.. edges.Select(edge => cdf(integers ? Math.Floor(edge) : edge))], integers);

    /// <summary>The same, for a law that gives its distribution function at all the edges at once.</summary>
    public static void FollowsAt(double[] sample, Func<double[], double[]> cdf, bool integers = false)
    {
        var (bins, counts) = Histogram(sample, integers);
        double[] levels = [0, .. cdf([.. bins.Edges]), 1];
        var total = counts.Sum();
        var expected = levels.Zip(levels.Skip(1), (below, upTo) => (upTo - below) * total);
        IsChiSquared(
            counts.Zip(expected, (count, mean) => (count - mean) * (count - mean) / mean).Sum(),
            bins.Count - 1
        );
    }

    /// <summary>Pearson's test of homogeneity, on bins that part of the first sample places.</summary>
    public static void ShareOneLaw(double[] first, double[] second)
    {
        var (bins, counts) = Histogram(first, integers: false);
        var ratio = Math.Sqrt(second.Length / counts.Sum());
        IsChiSquared(
            counts.Zip(bins.Tally(second), (a, b) => Math.Pow((a * ratio) - (b / ratio), 2) / (a + b)).Sum(),
            bins.Count - 1
        );
    }

    /// <summary>Student's test on independent values.</summary>
    /// <param name="bias">A known error of the method, allowed besides chance.</param>
    public static void HasMean(IEnumerable<double> sample, double expected, double bias = 0)
    {
        var moments = new RunningStatistics(sample);
        var sigmas = -StudentT.InvCDF(0, 1, Math.Min(moments.Count - 1, 1000), FalseAlarm / 2);
        var allowed = bias + (sigmas * Math.Sqrt(moments.Variance / moments.Count));
        Assert.InRange(moments.Mean, expected - allowed, expected + allowed);
    }

    /// <summary>The binomial test that independent trials succeed at least so often.</summary>
    public static void HasShareOfAtLeast(int successes, int trials, double share) =>
        Assert.InRange(Binomial.CDF(share, trials, successes), FalseAlarm, 1);

    public static void HasMoments(double[] sample, double mean, double variance, double relativeBias = 0)
    {
        HasMean(sample, mean, relativeBias * Math.Abs(mean));
        HasMean(sample.Select(value => (value - mean) * (value - mean)), variance, 2 * relativeBias * variance);
    }

    private static (Bins Bins, double[] Counts) Histogram(double[] sample, bool integers)
    {
        var placing = sample[..(sample.Length / 20)];
        Array.Sort(placing);
        var bins = Bins.OfEqualMass(placing, 32, 10, fewest: 10, integers);
        return (bins, bins.Tally(sample.AsSpan(placing.Length)));
    }

    private static void IsChiSquared(double statistic, int degrees) =>
        Assert.InRange(statistic, 0, ChiSquared.InvCDF(degrees, 1 - FalseAlarm));
}
