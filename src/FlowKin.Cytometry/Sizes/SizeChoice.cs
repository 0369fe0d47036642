using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>Whether an experiment's cells are divided by their sizes, and with which exponents.</summary>
/// <param name="Spread">The SD of ln size in the median sample that has a slope of its own. Null if none has.</param>
/// <param name="Borrowed">For the samples that have none.</param>
/// <param name="LeastBrightness">For a slope of its own. A dim sample's rests on the control's match, so it serves only if no sample is bright.</param>
internal sealed record SizeChoice(double? Spread, double Explained, double[] Borrowed, double LeastBrightness)
{
    /// <summary>Growth alone spreads ln volume by 0.2. Scatter that shows under half of that would leave more than it removes.</summary>
    public const double LeastSpread = 0.1;

    private const double LargestError = 0.06,
        Bright = 3;

    public bool ScatterExplains => Spread >= LeastSpread;

    public bool HasOwnSlope(SizeRegression sample) => IsPrecise(sample) && sample.Brightness >= LeastBrightness;

    public static SizeChoice Of(IReadOnlyList<SizeRegression> samples)
    {
        var least = samples.Any(sample => IsPrecise(sample) && sample.Brightness >= Bright) ? Bright : 0;
        var own = samples.Where(sample => IsPrecise(sample) && sample.Brightness >= least).ToArray();
        var lenders = own.Length > 0 ? own : [.. samples.Where(sample => double.IsFinite(sample.Error))];
        static double Weight(SizeRegression sample) => Math.Pow(Math.Max(sample.Error, 0.01), -2);
        double[] borrowed =
        [
            .. samples[0]
                .Exponents.Select(
                    (_, channel) =>
                        lenders.Sum(sample => Weight(sample) * sample.Exponents[channel] / lenders.Sum(Weight))
                ),
        ];
        return own.Length > 0
            ? new(
                own.Select(sample => sample.Spread).Median(),
                own.Select(sample => sample.Explained).Median(),
                borrowed,
                least
            )
            : new(null, 0, borrowed, least);
    }

    /// <summary>A condition's exponents. Those of a course are pooled from within its samples, so that a trend in time cannot pass for one in size.</summary>
    public double[] ExponentsOf(IReadOnlyList<SizeRegression> samples) =>
        samples.Any(HasOwnSlope) ? Of([.. samples.Where(HasOwnSlope)]).Borrowed : Borrowed;

    /// <summary>One sample's typical size over another's.</summary>
    public static double Ratio(SizeRegression sample, SizeRegression reference, double[] exponents) =>
        Math.Exp(
            exponents
                .Select((exponent, channel) => exponent * (sample.Centres[channel] - reference.Centres[channel]))
                .Sum()
        );

    private static bool IsPrecise(SizeRegression sample) => sample.Error <= Math.Max(LargestError, sample.Spread / 5);
}
