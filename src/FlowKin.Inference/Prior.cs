using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference;

/// <summary>Independent priors on the logarithms of a condition's parameters, the shared one first.</summary>
public sealed record Prior(IReadOnlyList<LogPrior> Parameters)
{
    public Box Support() =>
        new(Lower: [.. Parameters.Select(prior => prior.Lower)], Upper: [.. Parameters.Select(prior => prior.Upper)]);

    /// <summary>
    /// What the answer is checked against. Each SD grows by its factor, and each bound moves out by the factor's
    /// square, so that a bound of the prior cannot pass for a bound from the data.
    /// </summary>
    public Prior Vaguer(IReadOnlyList<double> factors, Box limits)
    {
        LogPrior Widened(LogPrior prior, int axis)
        {
            var outwards = 2 * Math.Log(factors[axis]);
            return prior with
            {
                Sd = factors[axis] * prior.Sd,
                Lower = Math.Max(prior.Lower - outwards, limits.Lower[axis]),
                Upper = Math.Min(prior.Upper + outwards, limits.Upper[axis]),
            };
        }

        return new Prior([.. Parameters.Select(Widened)]);
    }

    public double[] Draw(Rng random) => [.. Parameters.Select(prior => prior.Draw(random))];

    /// <summary>
    /// Of all but the shared parameter, whose prior must be counted once however many conditions there are.
    /// </summary>
    public double OwnDensityLn(ReadOnlySpan<double> parameters)
    {
        double sum = 0;
        for (var i = 1; i < parameters.Length; i++)
        {
            sum += Parameters[i].DensityLn(parameters[i]);
        }

        return sum;
    }
}

/// <summary>
/// The prior of one parameter's logarithm: normal, or flat where the SD is infinite, between two bounds.
/// </summary>
public sealed record LogPrior(double Mean, double Sd, double Lower, double Upper)
{
    public bool IsFlat => double.IsPositiveInfinity(Sd);

    public static LogPrior Flat(double lower, double upper) => new(Mean: 0, Sd: double.PositiveInfinity, lower, upper);

    /// <summary>Not normalised.</summary>
    public double DensityLn(double value)
    {
        var z = (value - Mean) / Sd;
        return value >= Lower && value <= Upper ? -z * z / 2 : double.NegativeInfinity;
    }

    public double Quantile(double level)
    {
        if (IsFlat)
        {
            return Lower + (level * (Upper - Lower));
        }

        // The normal's distribution function is precise only in its lower tail, so mirror bounds that lie in the upper.
        if (Lower > Mean)
        {
            var mirrored = new LogPrior(-Mean, Sd, Lower: -Upper, Upper: -Lower);
            return -mirrored.Quantile(1 - level);
        }

        var levelAtLower = Normal.CDF(Mean, Sd, Lower);
        var levelAtUpper = Normal.CDF(Mean, Sd, Upper);
        var untruncatedLevel = levelAtLower + (level * (levelAtUpper - levelAtLower));
        return Math.Clamp(Normal.InvCDF(Mean, Sd, untruncatedLevel), Lower, Upper);
    }

    public double Draw(Rng random) => Quantile(random.Uniform());
}
