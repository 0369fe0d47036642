using FlowKin.Kinetics.Laws;

namespace FlowKin.Kinetics.Models;

/// <summary>A gene that never rests. Only its rate can differ between conditions, so each has its own.</summary>
internal sealed class AlwaysOnModel(Culture culture) : GeneModel(culture)
{
    private readonly ExposureLaw _exposure = ExposureLaw.OfAlwaysOnGene(culture.Division, culture.Sampling);

    public override string Name => "always-on";

    public override string Description => "A gene that is always on";

    public override IReadOnlyList<ModelParameter> Parameters { get; } =
        [ModelParameter.Production with { IsShared = false, ReportedAs = DerivedQuantity.MeanProduction }, ModelParameter.CycleVariation];

    public override IReadOnlyList<DerivedQuantity> Derived { get; } =
    [
        DerivedQuantity.CycleVariation with { IsHeadline = true },
        new(DerivedQuantity.MeanProduction, "mean production", Dimension.AmountRate, at => Math.Exp(at.Parameters[0])) { IsHeadline = true },
    ];

    public override IReadOnlyList<(string X, string Y)> RidgeViews { get; } = [("sigma", DerivedQuantity.MeanProduction)];

    public override ExactLaw Law => (parameters, law) => law.Start(Kinetics(parameters).Production).Times(_exposure, parameters[1..2]);

    public override IReadOnlyList<double> RidgeReach { get; } = [1, 3];

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) => Assemble(parameters[0], Switching.AlwaysOn, Math.Exp(parameters[1]));

    public override double[] Features(ReadOnlySpan<double> parameters) => [parameters[0], parameters[1], Math.Exp(parameters[1])];
}
