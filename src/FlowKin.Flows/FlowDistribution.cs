using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Flows;

/// <summary>The distribution of the observed number that a flow gives at one θ.</summary>
public sealed class FlowDistribution(IntensityScale scale, double[] weights, double[] means, double[] widths)
{
    /// <summary>Training cannot see probabilities below this, so no bin is given less.</summary>
    public const double SmallestMass = 1e-8;

    public double Cdf(double intensity)
    {
        var standard = scale.ToStandard(intensity);
        var sum = 0.0;
        for (var k = 0; k < weights.Length; k++)
        {
            sum += weights[k] * Normal.CDF(means[k], widths[k], standard);
        }

        return sum;
    }

    public double[] Masses(Bins bins)
    {
        double[] cdf = [0, .. bins.Edges.ToArray().Select(Cdf), 1];
        return [.. Enumerable.Range(0, bins.Count).Select(bin => Math.Max(cdf[bin + 1] - cdf[bin], 0) + SmallestMass)];
    }

    public double Draw(Rng random)
    {
        double left = random.Uniform();
        var component = 0;
        for (var k = 0; k < weights.Length - 1; k++)
        {
            left -= weights[k];
            component += left > 0 ? 1 : 0;
        }

        return scale.ToIntensity(random.Normal(means[component], widths[component]));
    }
}
