namespace FlowKin.Kinetics.Models;

/// <summary>The paper's Model 2.</summary>
internal sealed class GammaModel(Culture culture) : GeneModel(culture)
{
    public override string Name => "gamma";

    public override string Description => "Steady production, with Gamma cycle times";

    protected override IReadOnlyList<ModelParameter> OwnParameters { get; } = [ModelParameter.Production];

    protected override ModelParameter CycleVariation { get; } = ModelParameter.CycleVariation with { Doubt = 3 };

    protected override IReadOnlyList<DerivedQuantity> OwnQuantities { get; } =
    [DerivedQuantity.Production, DerivedQuantity.CycleVariation];

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) =>
        Assemble(logProduction: parameters[0], Switching.AlwaysOn, variation: Math.Exp(parameters[1]));

    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var logProduction = parameters[0];
        var logCycleVariation = parameters[1];
        return [logProduction, logCycleVariation, Math.Exp(logCycleVariation)];
    }
}
