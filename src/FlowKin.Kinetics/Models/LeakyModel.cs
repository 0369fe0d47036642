using FlowKin.Kinetics.Laws;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// A two-state gene that makes a share ε of β while it is off. The leak lays a floor under the bursts, which raises the
/// mean and lowers the noise. So the ridge is the two-state gene's, corrected for that floor, with ln(ε/f) after β.
/// </summary>
internal sealed class LeakyModel(Culture culture) : TwoStateModel(culture)
{
    private const int Leak = 3;

    public override string Name => "leaky";

    public override string Description => "A two-state gene that leaks while it is off";

    public override IReadOnlyList<string> RidgeNames => [base.RidgeNames[0], "the floor", .. base.RidgeNames.Skip(1)];

    protected override IReadOnlyList<ModelParameter> OwnParameters =>
        [
            .. base.OwnParameters,
            new(
                "leak",
                "The share of β that the gene makes while it is off.",
                1e-6,
                0.9,
                new(LogMean: -3.5, LogSd: 1.5, Min: 1e-4, Max: 0.5)
            ),
        ];

    protected override IReadOnlyList<DerivedQuantity> OwnQuantities =>
        [
            .. base.OwnQuantities,
            new("leak", "the leak", Dimension.Share, at => Math.Exp(at.Parameters[Leak]))
            {
                Symbol = "ε",
                IsHeadline = true,
            },
        ];

    protected override ExactLaw? OwnLaw => null;

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters)
    {
        var tight = base.Kinetics(parameters);
        return tight with { IdleProduction = Math.Exp(parameters[Leak]) * tight.Production };
    }

    public override double[] ToRidge(ReadOnlySpan<double> parameters)
    {
        var ridge = base.ToRidge(parameters);
        var floor = parameters[Leak] - Math.Log(Kinetics(parameters).Switching.ActiveFraction);
        return [ridge[0], floor, .. ridge[1..^2], ridge[^2] - (2 * Lift(floor)), ridge[^1] + Lift(floor)];
    }

    public override double FromRidge(ReadOnlySpan<double> ridge, Span<double> parameters)
    {
        var floor = ridge[1];
        var jacobian = base.FromRidge(
            [ridge[0], .. ridge[2..^2], ridge[^2] + (2 * Lift(floor)), ridge[^1] - Lift(floor)],
            parameters
        );
        parameters[Leak] = floor + Math.Log(base.Kinetics(parameters).Switching.ActiveFraction);
        return jacobian;
    }

    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var floor = ToRidge(parameters)[1];
        return [.. base.Features(parameters), floor, Math.Exp(-Lift(floor)), Math.Log(MeanProteins(parameters))];
    }

    private static double Lift(double floor) => Math.Log(1 + Math.Exp(floor));
}
