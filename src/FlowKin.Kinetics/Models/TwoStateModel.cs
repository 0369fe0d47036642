using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// Model 3: a gene that switches on and off, in cells with Gamma cycle times. Data fix mean production βf and burst
/// frequency λact·(1 − f) far better than the rates, so those are the ridge coordinates.
/// </summary>
internal sealed class TwoStateModel(Division division, Sampling sampling, Clock clock) : KineticModel(division, sampling, clock)
{
    public override IReadOnlyList<string> ParameterNames { get; } = ["beta", "lambda_act", "lambda_ina", "sigma"];

    /// <summary>From the least to the best determined, the order in which the sampler straightens them.</summary>
    public override IReadOnlyList<string> RidgeNames { get; } = ["beta", "sigma", "burst_frequency", "mean_production"];

    /// <summary>A rough fit says nothing of β or σ, so they reach as far as any prior allows.</summary>
    public override IReadOnlyList<double> RidgeReach { get; } = [14, 5, 1.25, 0.4];

    public override Box Domain { get; } = new(
        [.. new[] { Limits.SmallestProduction, Limits.SmallestRate, Limits.SmallestRate, Limits.SmallestVariation }.Select(limit => Math.Log(limit))],
        [.. new[] { Limits.LargestProduction, Limits.LargestRate, Limits.LargestRate, Limits.LargestVariation }.Select(limit => Math.Log(limit))]);

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) => Assemble(parameters[0], Rates(parameters), Math.Exp(parameters[3]));

    public override double[] ToRidge(ReadOnlySpan<double> parameters)
    {
        var logActive = Math.Log(Rates(parameters).ActiveFraction);
        return [parameters[0], parameters[3], parameters[2] + logActive, parameters[0] + logActive];
    }

    /// <summary>λina = frequency/f and λact = frequency/(1 − f), with a Jacobian of 1/(1 − f).</summary>
    public override double FromRidge(ReadOnlySpan<double> ridge, Span<double> parameters)
    {
        var logActive = ridge[3] - ridge[0];
        if (logActive >= -1e-12)
        {
            return double.NegativeInfinity;
        }

        var logIdle = Math.Log(1 - Math.Exp(logActive));
        parameters[0] = ridge[0];
        parameters[1] = ridge[2] - logIdle;
        parameters[2] = ridge[2] - logActive;
        parameters[3] = ridge[1];
        return -logIdle;
    }

    /// <summary>
    /// Far along the ridge the cells' distribution is nearly linear in f and in σ², and no longer moves with ln β or
    /// ln σ. The logarithms serve where the gene is slow.
    /// </summary>
    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var active = Rates(parameters).ActiveFraction;
        var logActive = Math.Log(active);
        var variation = Math.Exp(parameters[3]);
        return
        [
            parameters[0] + logActive, parameters[2] + logActive, parameters[1] - parameters[2], active,
            variation, Math.Log(1 + (variation * variation)), parameters[0],
        ];
    }

    public override IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters)
    {
        var kinetics = Kinetics(parameters);
        var (rates, cycle) = (kinetics.Switching, CycleLength(kinetics));
        return
        [
            new("lambda_act", rates.Activation / cycle, IsRate: true),
            new("lambda_ina", rates.Inactivation / cycle, IsRate: true),
            new("sigma", kinetics.Cycle.Variation),
            new("f_active", rates.ActiveFraction),
            new("mean_production", kinetics.Production * rates.ActiveFraction / cycle, CountsProteins: true, IsRate: true),
            new("burst_size", kinetics.Production / rates.Inactivation, CountsProteins: true),
            new("burst_frequency", rates.BurstFrequency / cycle, IsRate: true),
        ];
    }

    private static Switching Rates(ReadOnlySpan<double> parameters) => new(Math.Exp(parameters[1]), Math.Exp(parameters[2]));
}
