namespace FlowKin.Kinetics.Models;

/// <summary>The paper's Model 1.</summary>
internal sealed class RegularModel(Culture culture) : GeneModel(culture)
{
    public override string Name => "regular";

    public override string Description => "Steady production, with a division every cycle on the dot";

    protected override IReadOnlyList<ModelParameter> OwnParameters { get; } = [ModelParameter.Production];

    protected override IReadOnlyList<DerivedQuantity> OwnQuantities { get; } = [DerivedQuantity.Production];

    protected override ModelParameter? CycleVariation => null;

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) =>
        Assemble(logProduction: parameters[0], Switching.AlwaysOn, variation: 0);
}
