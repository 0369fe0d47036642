using FlowKin.Numerics;

namespace FlowKin.Flows;

/// <summary>
/// The Kullback–Leibler divergence from the simulator to a flow, in nats a cell, over 64 bins of equal simulated
/// mass whose outermost at each end is halved eight more times.
/// </summary>
public static class FlowError
{
    public static Bins BinsOf(ReadOnlySpan<double> sorted, bool integers) =>
        Bins.OfEqualMass(sorted, 64, 8, fewest: 4, integers);

    /// <summary>Less the sampling bias (bins − 1)/2n, so a single estimate can be negative.</summary>
    public static double Measure(FlowDistribution flow, ReadOnlySpan<double> sorted, bool integers)
    {
        var bins = BinsOf(sorted, integers);
        return Divergence(bins.Tally(sorted), flow.Masses(bins)) - ((bins.Count - 1) / (2.0 * sorted.Length));
    }

    /// <param name="observed">Counts or probabilities.</param>
    public static double Divergence(double[] observed, double[] masses)
    {
        double total = observed.Sum(),
            norm = masses.Sum();
        return observed
            .Zip(masses, (count, mass) => count > 0 ? count / total * Math.Log(count / total * norm / mass) : 0)
            .Sum();
    }
}
