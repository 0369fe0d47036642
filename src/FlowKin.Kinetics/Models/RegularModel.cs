using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>Model 1: steady production, and a division every cycle on the dot.</summary>
internal sealed class RegularModel(Division division, Sampling sampling, Clock clock) : KineticModel(division, sampling, clock)
{
    public override IReadOnlyList<string> ParameterNames { get; } = ["beta"];

    public override Box Domain { get; } = new([Math.Log(Limits.SmallestProduction)], [Math.Log(Limits.LargestProduction)]);

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) => Assemble(parameters[0], Switching.AlwaysOn, 0);

    public override IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters) => [];
}
