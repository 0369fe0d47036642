using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Schedules;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// A two-state gene that makes a share ε of β while it is off. The leak lays a floor under the bursts, which raises the
/// mean and lowers the noise. So the ridge is the two-state gene's, corrected for that floor, with ln(ε/f) after β.
/// </summary>
internal class LeakyModel(Culture culture) : TwoStateModel(culture)
{
    public const string Key = "leaky";

    /// <summary>Of ln ε among the parameters.</summary>
    private const int LeakIndex = 3;

    /// <summary>Of ln(ε/f) among the ridge coordinates.</summary>
    private const int FloorIndex = 1;

    public static ModelParameter Leak { get; } =
        new(
            Name: "leak",
            Meaning: "The share of β that the gene makes while it is off.",
            Lowest: 1e-6,
            Highest: 0.9,
            Prior: new(LogMean: -3.5, LogSd: 1.5, Min: 1e-4, Max: 0.5)
        );

    public override string Name => Key;

    public override string Description => "A two-state gene that leaks while it is off";

    public override IReadOnlyList<string> RidgeNames => [base.RidgeNames[0], "the floor", .. base.RidgeNames.Skip(1)];

    protected override IReadOnlyList<ModelParameter> OwnParameters => [.. base.OwnParameters, Leak];

    protected override IReadOnlyList<DerivedQuantity> OwnQuantities =>
        [
            .. base.OwnQuantities,
            new("leak", "the leak", Dimension.Share, point => Math.Exp(point.Parameters[LeakIndex]))
            {
                Symbol = "ε",
                IsHeadline = true,
            },
        ];

    protected override ExactLaw? OwnLaw => Culture.Differences.Size == Sizing.Scatter ? ConcentrationLaw : null;

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters)
    {
        var withoutLeak = base.Kinetics(parameters);
        return withoutLeak with { IdleProduction = Math.Exp(parameters[LeakIndex]) * withoutLeak.Production };
    }

    public override double[] ToRidge(ReadOnlySpan<double> parameters)
    {
        var logFloor = LogFloor(parameters);
        var logLift = LogLift(logFloor);
        var withoutLeak = RidgeAt(parameters);
        var withLeak = withoutLeak with
        {
            LogNoise = withoutLeak.LogNoise - (2 * logLift),
            LogMean = withoutLeak.LogMean + logLift,
        };
        return withLeak.ToVector(extra: [logFloor]);
    }

    public override double FromRidge(ReadOnlySpan<double> ridge, Span<double> parameters)
    {
        var logFloor = ridge[FloorIndex];
        var logLift = LogLift(logFloor);
        var withLeak = TwoStateRidge.Read(ridge, Cells.HasFreeNoise, extraCount: 1);
        var withoutLeak = withLeak with
        {
            LogNoise = withLeak.LogNoise + (2 * logLift),
            LogMean = withLeak.LogMean - logLift,
        };
        var logJacobian = ParametersAt(withoutLeak, parameters);
        parameters[LeakIndex] = logFloor + Math.Log(Rates(parameters).ActiveFraction);
        return logJacobian;
    }

    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var logFloor = LogFloor(parameters);
        var shareFromBursts = Math.Exp(-LogLift(logFloor));
        return [.. base.Features(parameters), logFloor, shareFromBursts, Math.Log(MeanProteins(parameters))];
    }

    private void ConcentrationLaw(ReadOnlySpan<double> parameters, Spectrum law) =>
        SteadyTransform.Multiply(law, Kinetics(parameters), VariationAt(parameters));

    /// <summary>ln(ε/f).</summary>
    private static double LogFloor(ReadOnlySpan<double> parameters) =>
        parameters[LeakIndex] - Math.Log(Rates(parameters).ActiveFraction);

    /// <summary>ln(1 + ε/f): about how much the floor raises the mean.</summary>
    private static double LogLift(double logFloor) => Math.Log(1 + Math.Exp(logFloor));
}
