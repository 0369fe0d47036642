namespace FlowKin.Kinetics.Models;

/// <summary>The paper's Model 2.</summary>
internal sealed class GammaModel(Culture culture) : GeneModel(culture)
{
    public override string Name => "gamma";

    public override string Description => "Steady production, with Gamma cycle times";

    public override IReadOnlyList<ModelParameter> Parameters { get; } = [ModelParameter.Production, ModelParameter.CycleVariation with { Doubt = 3 }];

    public override IReadOnlyList<DerivedQuantity> Derived { get; } = [DerivedQuantity.Production, DerivedQuantity.CycleVariation];

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) => Assemble(parameters[0], Switching.AlwaysOn, Math.Exp(parameters[1]));

    public override double[] Features(ReadOnlySpan<double> parameters) => [parameters[0], parameters[1], Math.Exp(parameters[1])];
}
