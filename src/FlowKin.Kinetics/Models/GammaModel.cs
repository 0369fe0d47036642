using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>Model 2: steady production, and Gamma cycle times.</summary>
internal sealed class GammaModel(Division division, Sampling sampling, Clock clock) : KineticModel(division, sampling, clock)
{
    public override IReadOnlyList<string> ParameterNames { get; } = ["beta", "sigma"];

    public override Box Domain { get; } = new(
        [Math.Log(Limits.SmallestProduction), Math.Log(Limits.SmallestVariation)],
        [Math.Log(Limits.LargestProduction), Math.Log(Limits.LargestVariation)]);

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) =>
        Assemble(parameters[0], Switching.AlwaysOn, Math.Exp(parameters[1]));

    public override double[] Features(ReadOnlySpan<double> parameters) => [parameters[0], parameters[1], Math.Exp(parameters[1])];

    public override IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters) => [new("sigma", Math.Exp(parameters[1]))];
}
