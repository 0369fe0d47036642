using FlowKin.Kinetics.Laws;

namespace FlowKin.Kinetics.Models;

/// <summary>A gene that never rests. Only its rate can differ between conditions, so each has its own.</summary>
internal class AlwaysOnModel(Culture culture) : GeneModel(culture)
{
    private readonly TabulatedLaw _exposure =
        culture.Loss > 0 ? SimulatedLaw.Of(culture) : ExposureLaw.OfAlwaysOnGene(culture.Division, culture.Sampling);

    public override string Name => "always-on";

    public override string Description => "A gene that is always on";

    public override IReadOnlyList<double> RidgeReach => [1, .. Parameters.Skip(1).Select(_ => 3.0)];

    protected override IReadOnlyList<ModelParameter> OwnParameters { get; } =
    [ModelParameter.Production with { IsShared = false, ReportedAs = DerivedQuantity.MeanProduction }];

    protected override IReadOnlyList<DerivedQuantity> OwnQuantities { get; } =
    [
        DerivedQuantity.CycleVariation with
        {
            IsHeadline = culture.Differences == Differences.None,
        },
        new(DerivedQuantity.MeanProduction, "mean production", Dimension.AmountRate, point =>
            Math.Exp(point.Parameters[0])
        )
        {
            IsHeadline = true,
            IsCommon = true,
        },
    ];

    protected override ExactLaw OwnLaw => Culture.Differences.Size == Sizing.Scatter ? ConcentrationLaw : AmountLaw;

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) =>
        Assemble(parameters[0], Switching.AlwaysOn, Cells.CycleVariation(parameters));

    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var variation = Cells.CycleVariation(parameters);
        double[] ofCycles = variation > 0 ? [Math.Log(variation), variation] : [];
        return [parameters[0], .. ofCycles, .. Cells.Features(parameters)];
    }

    /// <summary>Without switching, every cell has the same concentration.</summary>
    private void ConcentrationLaw(ReadOnlySpan<double> parameters, Spectrum law) => law.Times(MeanProteins(parameters));

    private void AmountLaw(ReadOnlySpan<double> parameters, Spectrum law)
    {
        law.Times(Kinetics(parameters).Production);
        law.Times(_exposure, [Math.Log(Cells.CycleVariation(parameters))]);
    }
}
