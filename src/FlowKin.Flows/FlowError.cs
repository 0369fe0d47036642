using FlowKin.Numerics;

namespace FlowKin.Flows;

/// <summary>
/// The Kullback–Leibler divergence from the simulator to a flow, in nats a cell, over 64 bins of equal simulated
/// mass whose outermost at each end is halved eight more times.
/// </summary>
public static class FlowError
{
    public static Bins BinsOf(ReadOnlySpan<double> sorted, bool integers) =>
        Bins.OfEqualMass(sorted, count: 64, tailHalvings: 8, fewest: 4, integers);

    /// <summary>Less the sampling bias (bins − 1)/2n, so a single estimate can be negative.</summary>
    public static double Measure(FlowDistribution flow, ReadOnlySpan<double> sorted, bool integers)
    {
        var bins = BinsOf(sorted, integers);
        var samplingBias = (bins.Count - 1) / (2.0 * sorted.Length);
        return Divergence(bins.TallySorted(sorted), flow.Masses(bins)) - samplingBias;
    }

    /// <param name="observed">Counts or probabilities.</param>
    public static double Divergence(double[] observed, double[] masses)
    {
        var totalCount = observed.Sum();
        var totalMass = masses.Sum();
        var divergence = 0.0;
        foreach (var (count, mass) in observed.Zip(masses))
        {
            if (count > 0)
            {
                var share = count / totalCount;
                divergence += share * Math.Log(share * totalMass / mass);
            }
        }

        return divergence;
    }
}
