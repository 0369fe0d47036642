using FlowKin.Numerics;

namespace FlowKin.Inference;

/// <summary>Independent priors on the logarithms of a condition's parameters, the shared one first.</summary>
public sealed record Prior(IReadOnlyList<LogPrior> Parameters)
{
    public Box Support() => new([.. Parameters.Select(prior => prior.Lower)], [.. Parameters.Select(prior => prior.Upper)]);

    /// <summary>
    /// What the answer is checked against. Each SD grows by its factor, and each bound moves out by the factor's square,
    /// so that a bound of the prior cannot pass for a bound from the data.
    /// </summary>
    public Prior Vaguer(IReadOnlyList<double> factors, Box limits) => new([.. Parameters.Select((prior, axis) => new LogPrior(
        prior.Mean,
        factors[axis] * prior.Sd,
        Math.Max(prior.Lower - (2 * Math.Log(factors[axis])), limits.Lower[axis]),
        Math.Min(prior.Upper + (2 * Math.Log(factors[axis])), limits.Upper[axis])))]);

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
