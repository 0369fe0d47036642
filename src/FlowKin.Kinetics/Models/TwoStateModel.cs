using FlowKin.Kinetics.Laws;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// Model 3: a gene that switches on and off. Data fix the mean and the width of the distribution far better than the
/// rates. Bursts add about 0.75·(1 − f)/λact to the squared coefficient of variation, and the cells' own noise can stand in
/// for them. So the ridge coordinates end with the logarithms of the ratio of those two noises, of their sum, and of the mean protein count.
/// </summary>
internal class TwoStateModel(Culture culture) : GeneModel(culture)
{
    private const double BurstNoise = 0.75;

    private readonly ExposureLaw _exposure = ExposureLaw.OfSwitchingGene(culture.Division, culture.Sampling);

    public override string Name => "two-state";

    public override string Description => "A two-state gene";

    protected override IReadOnlyList<ModelParameter> OwnParameters { get; } =
    [
        ModelParameter.Production,
        new(
            "lambda_act",
            "The rate of turning on, per cycle.",
            Limits.SmallestRate,
            Limits.LargestRate,
            new(LogMean: 0, LogSd: 2, Min: 0.001, Max: 100)
        ),
        new(
            "lambda_ina",
            "The rate of turning off, per cycle.",
            Limits.SmallestRate,
            Limits.LargestRate,
            new(LogMean: 1, LogSd: 2.5, Min: 0.01, Max: 1000)
        ),
    ];

    protected override IReadOnlyList<DerivedQuantity> OwnQuantities { get; } =
    [
        DerivedQuantity.Production,
        new("lambda_act", "the rate of turning on", Dimension.Rate, at =>
            at.Kinetics.Switching.Activation / at.CycleLength
        )
        {
            Symbol = "λ_act",
        },
        new("lambda_ina", "the rate of turning off", Dimension.Rate, at =>
            at.Kinetics.Switching.Inactivation / at.CycleLength
        )
        {
            Symbol = "λ_ina",
        },
        DerivedQuantity.CycleVariation,
        new(DerivedQuantity.ActiveFraction, "the active fraction", Dimension.Share, at =>
            at.Kinetics.Switching.ActiveFraction
        )
        {
            IsHeadline = true,
        },
        new(DerivedQuantity.MeanProduction, "mean production", Dimension.AmountRate, at =>
            at.Kinetics.MeanProduction / at.CycleLength
        )
        {
            IsHeadline = true,
            IsCommon = true,
        },
        new("burst_size", "burst size", Dimension.Amount, at =>
            at.Kinetics.Production / at.Kinetics.Switching.Inactivation
        )
        {
            IsHeadline = true,
        },
        new("burst_frequency", "burst frequency", Dimension.Rate, at =>
            at.Kinetics.Switching.BurstFrequency / at.CycleLength
        )
        {
            IsHeadline = true,
        },
    ];

    public override IReadOnlyList<(string X, string Y)> RidgeViews { get; } =
    [("lambda_ina", "beta"), ("f_active", "burst_size"), ("f_active", "burst_frequency")];

    /// <summary>From the least to the best determined, the order in which the sampler straightens them.</summary>
    public override IReadOnlyList<string> RidgeNames =>
        [
            "beta",
            .. Cells.SideNames,
            .. Cells.HasFreeNoise ? ["the source of noise"] : Array.Empty<string>(),
            "the amount of noise",
            "the mean",
        ];

    /// <summary>A rough fit speaks only of the last two, so the others reach as far as any prior allows.</summary>
    public override IReadOnlyList<double> RidgeReach => [14, .. RidgeNames.Skip(3).Select(_ => 10.0), 1.25, 0.4];

    protected override ExactLaw? OwnLaw =>
        !Culture.HasClosedForms() ? null
        : Culture.Differences.Size == Sizing.Scatter ? (parameters, law) => Concentration.Law(Kinetics(parameters), law)
        : (parameters, law) => law.Times(Kinetics(parameters).Production).Times(_exposure, parameters[1..4]);

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) =>
        Assemble(parameters[0], Rates(parameters), Cells.CycleVariation(parameters));

    public override double Effort(ReadOnlySpan<double> parameters) =>
        Culture.Differences.Size == Sizing.Scatter ? 1 : Math.Max(Rates(parameters).BurstFrequency / 6, 1);

    public override double[] ToRidge(ReadOnlySpan<double> parameters)
    {
        var rates = Rates(parameters);
        var ofBursts = BurstNoise * rates.Inactivation / (rates.Activation + rates.Inactivation) / rates.Activation;
        var (ofCells, kinetics) = (Cells.FreeNoise(parameters), Kinetics(parameters));
        var mean = kinetics.Production * rates.ActiveFraction * ExactResults.MeanWhileOn(kinetics, Sampling);
        double[] source = Cells.HasFreeNoise ? [Math.Log(ofCells / ofBursts)] : [];
        return [parameters[0], .. Cells.Sides(parameters), .. source, Math.Log(ofCells + ofBursts), Math.Log(mean)];
    }

    /// <summary>The two noises give the cells' parameters and (1 − f)/λact, and the mean then gives f. That step's Jacobian is 1/(1 − f).</summary>
    public override double FromRidge(ReadOnlySpan<double> ridge, Span<double> parameters)
    {
        var logOfBursts = ridge[^2] - (Cells.HasFreeNoise ? Math.Log(1 + Math.Exp(ridge[^3])) : 0);
        var jacobian = Cells.FromNoise(logOfBursts + ridge[^3], ridge[1..], parameters);
        var alwaysOn = Assemble(ridge[0], Switching.AlwaysOn, Cells.CycleVariation(parameters));
        var logActive = ridge[^1] - Math.Log(alwaysOn.Production * ExactResults.MeanWhileOn(alwaysOn, Sampling));
        if (!(logActive < -1e-12))
        {
            return double.NegativeInfinity;
        }

        var logIdle = Math.Log(1 - Math.Exp(logActive));
        parameters[0] = ridge[0];
        parameters[1] = Math.Log(BurstNoise) + logIdle - logOfBursts;
        parameters[2] = parameters[1] + logIdle - logActive;
        return jacobian - logIdle;
    }

    /// <summary>
    /// Far along the ridge the cells' distribution is nearly linear in f and in σ², and no longer moves with ln β or
    /// ln σ. The logarithms serve where the gene is slow.
    /// </summary>
    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var active = Rates(parameters).ActiveFraction;
        var logActive = Math.Log(active);
        var variation = Cells.CycleVariation(parameters);
        double[] ofCycles = variation > 0 ? [variation, Math.Log(1 + (variation * variation))] : [];
        return
        [
            parameters[0] + logActive,
            parameters[2] + logActive,
            parameters[1] - parameters[2],
            active,
            .. ofCycles,
            parameters[0],
            .. Cells.Features(parameters),
        ];
    }

    private static Switching Rates(ReadOnlySpan<double> parameters) =>
        new(Math.Exp(parameters[1]), Math.Exp(parameters[2]));
}
