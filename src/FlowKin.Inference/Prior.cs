using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference;

/// <summary>Independent priors on the logarithms of a condition's parameters, the shared one first.</summary>
public sealed record Prior(IReadOnlyList<LogPrior> Parameters)
{
    public Box Support() =>
        new([.. Parameters.Select(prior => prior.Lower)], [.. Parameters.Select(prior => prior.Upper)]);

    /// <summary>
    /// What the answer is checked against. Each SD grows by its factor, and each bound moves out by the factor's square,
    /// so that a bound of the prior cannot pass for a bound from the data.
    /// </summary>
    public Prior Vaguer(IReadOnlyList<double> factors, Box limits) =>
        new([
            .. Parameters.Select(
                (prior, axis) =>
                    new LogPrior(
                        prior.Mean,
                        factors[axis] * prior.Sd,
                        Math.Max(prior.Lower - (2 * Math.Log(factors[axis])), limits.Lower[axis]),
                        Math.Min(prior.Upper + (2 * Math.Log(factors[axis])), limits.Upper[axis])
                    )
            ),
        ]);

    public double[] Draw(Rng random) => [.. Parameters.Select(prior => prior.Draw(random))];

    /// <summary>Of all but the shared parameter, whose prior must be counted once however many conditions there are.</summary>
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

        double below = Normal.CDF(Mean, Sd, Lower),
            upTo = Normal.CDF(Mean, Sd, Upper);
        return Math.Clamp(Normal.InvCDF(Mean, Sd, below + (level * (upTo - below))), Lower, Upper);
    }

    public double Draw(Rng random) => Quantile(random.Uniform());
}
