using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>Whether an experiment's cells are divided by their sizes, and with which exponents.</summary>
/// <param name="Spread">The SD of ln size in the median sample that has a slope of its own. Null if none has.</param>
/// <param name="Borrowed">For the samples that have none.</param>
/// <param name="LeastBrightness">
/// For a slope of its own. A dim sample's rests on the control's match, so it serves only if no sample is bright.
/// </param>
internal sealed record SizeChoice(double? Spread, double Explained, double[] Borrowed, double LeastBrightness)
{
    /// <summary>
    /// Growth alone spreads ln volume by 0.2. Scatter that shows under half of that would leave more than it removes.
    /// </summary>
    public const double LeastSpread = 0.1;

    private const double LargestError = 0.06;

    /// <summary>A mean signal, in SDs of the autofluorescence.</summary>
    private const double Bright = 3;

    public bool ScatterExplains => Spread >= LeastSpread;

    public bool HasOwnSlope(SizeRegression sample) => HasSlope(sample, LeastBrightness);

    public static SizeChoice Of(IReadOnlyList<SizeRegression> samples)
    {
        var leastBrightness = samples.Any(sample => HasSlope(sample, Bright)) ? Bright : 0;
        var withSlope = samples.Where(sample => HasSlope(sample, leastBrightness)).ToArray();
        var channels = samples[0].Exponents.Length;
        if (withSlope.Length == 0)
        {
            var fitted = samples.Where(sample => double.IsFinite(sample.Error)).ToArray();
            return new SizeChoice(Spread: null, Explained: 0, PooledExponents(fitted, channels), leastBrightness);
        }

        var spread = withSlope.Select(sample => sample.Spread).Median();
        var explained = withSlope.Select(sample => sample.Explained).Median();
        return new SizeChoice(spread, explained, PooledExponents(withSlope, channels), leastBrightness);
    }

    /// <summary>
    /// A condition's exponents. Those of a course are pooled from within its samples, so that a trend in time cannot
    /// pass for one in size.
    /// </summary>
    public double[] ExponentsOf(IReadOnlyList<SizeRegression> samples)
    {
        var withSlope = samples.Where(HasOwnSlope).ToArray();
        return withSlope.Length > 0 ? Of(withSlope).Borrowed : Borrowed;
    }

    /// <summary>One sample's typical size over another's.</summary>
    public static double Ratio(SizeRegression sample, SizeRegression reference, double[] exponents)
    {
        var lnRatio = 0.0;
        for (var channel = 0; channel < exponents.Length; channel++)
        {
            lnRatio += exponents[channel] * (sample.Centres[channel] - reference.Centres[channel]);
        }

        return Math.Exp(lnRatio);
    }

    /// <summary>The mean of each exponent, with the samples weighted by the inverse square of their errors.</summary>
    private static double[] PooledExponents(SizeRegression[] samples, int channels)
    {
        static double Weight(SizeRegression sample) => Math.Pow(Math.Max(sample.Error, 0.01), -2);
        var totalWeight = samples.Sum(Weight);
        var pooled = new double[channels];
        foreach (var sample in samples)
        {
            for (var channel = 0; channel < channels; channel++)
            {
                pooled[channel] += Weight(sample) * sample.Exponents[channel] / totalWeight;
            }
        }

        return pooled;
    }

    private static bool HasSlope(SizeRegression sample, double leastBrightness)
    {
        var isPrecise = sample.Error <= Math.Max(LargestError, sample.Spread / 5);
        return isPrecise && sample.Brightness >= leastBrightness;
    }
}
