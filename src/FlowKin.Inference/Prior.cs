using FlowKin.Numerics;

namespace FlowKin.Inference;

/// <summary>Independent priors on the logarithms of a condition's parameters, the shared one first.</summary>
public sealed record Prior(IReadOnlyList<LogPrior> Parameters)
{
    public Box Support() => new([.. Parameters.Select(prior => prior.Lower)], [.. Parameters.Select(prior => prior.Upper)]);

    /// <summary>Three times as wide within the same bounds: what the answer is checked against.</summary>
    public Prior Vaguer() => new([.. Parameters.Select(prior => prior with { Sd = 3 * prior.Sd })]);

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
