using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference;

/// <summary>The prior of one parameter's logarithm: normal, or flat where the SD is infinite, between two bounds.</summary>
public sealed record LogPrior(double Mean, double Sd, double Lower, double Upper)
{
    public bool IsFlat => double.IsPositiveInfinity(Sd);

    public static LogPrior Flat(double lower, double upper) => new(0, double.PositiveInfinity, lower, upper);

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
            return -new LogPrior(-Mean, Sd, -Upper, -Lower).Quantile(1 - level);
        }

        double below = Normal.CDF(Mean, Sd, Lower), upTo = Normal.CDF(Mean, Sd, Upper);
        return Math.Clamp(Normal.InvCDF(Mean, Sd, below + (level * (upTo - below))), Lower, Upper);
    }

    public double Draw(Rng random) => Quantile(random.Uniform());
}
