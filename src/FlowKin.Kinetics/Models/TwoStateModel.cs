using FlowKin.Kinetics.Laws;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// Model 3: a gene that switches on and off. Data fix the mean and the width of the distribution far better than the
/// rates. Bursts add about 0.75·(1 − f)/λact to the squared coefficient of variation, and the cells' own noise can
/// stand in for them. So the ridge coordinates end with the logarithms of the ratio of those two noises, of their sum,
/// and of the mean protein count.
/// </summary>
internal class TwoStateModel(Culture culture) : GeneModel(culture)
{
    private const double BurstNoise = 0.75;

    // Where each logarithm stands among the parameters.
    private const int ProductionIndex = 0;
    private const int ActivationIndex = 1;
    private const int InactivationIndex = 2;
    private const int CycleVariationIndex = 3;

    private readonly ExposureLaw _exposure = ExposureLaw.OfSwitchingGene(culture.Division, culture.Sampling);

    public override string Name => "two-state";

    public override string Description => "A two-state gene";

    protected override IReadOnlyList<ModelParameter> OwnParameters { get; } =
    [
        ModelParameter.Production,
        new(
            Name: "lambda_act",
            Meaning: "The rate of turning on, per cycle.",
            Lowest: Limits.SmallestRate,
            Highest: Limits.LargestRate,
            Prior: new(LogMean: 0, LogSd: 2, Min: 0.001, Max: 100)
        ),
        new(
            Name: "lambda_ina",
            Meaning: "The rate of turning off, per cycle.",
            Lowest: Limits.SmallestRate,
            Highest: Limits.LargestRate,
            Prior: new(LogMean: 1, LogSd: 2.5, Min: 0.01, Max: 1000)
        ),
    ];

    protected override IReadOnlyList<DerivedQuantity> OwnQuantities { get; } =
    [
        DerivedQuantity.Production,
        new("lambda_act", "the rate of turning on", Dimension.Rate, point =>
            point.Kinetics.Switching.Activation / point.CycleLength
        )
        {
            Symbol = "λ_act",
        },
        new("lambda_ina", "the rate of turning off", Dimension.Rate, point =>
            point.Kinetics.Switching.Inactivation / point.CycleLength
        )
        {
            Symbol = "λ_ina",
        },
        DerivedQuantity.CycleVariation,
        new(DerivedQuantity.ActiveFraction, "the active fraction", Dimension.Share, point =>
            point.Kinetics.Switching.ActiveFraction
        )
        {
            IsHeadline = true,
        },
        new(DerivedQuantity.MeanProduction, "mean production", Dimension.AmountRate, point =>
            point.Kinetics.MeanProduction / point.CycleLength
        )
        {
            IsHeadline = true,
            IsCommon = true,
        },
        new("burst_size", "burst size", Dimension.Amount, point =>
            point.Kinetics.Production / point.Kinetics.Switching.Inactivation
        )
        {
            IsHeadline = true,
        },
        new("burst_frequency", "burst frequency", Dimension.Rate, point =>
            point.Kinetics.Switching.BurstFrequency / point.CycleLength
        )
        {
            IsHeadline = true,
        },
    ];

    public override IReadOnlyList<(string X, string Y)> RidgeViews { get; } =
    [("lambda_ina", "beta"), ("f_active", "burst_size"), ("f_active", "burst_frequency")];

    /// <summary>From the least to the best determined, the order in which the sampler straightens them.</summary>
    public override IReadOnlyList<string> RidgeNames
    {
        get
        {
            string[] noiseRatio = Cells.HasFreeNoise ? ["the source of noise"] : [];
            return ["beta", .. Cells.SideNames, .. noiseRatio, "the amount of noise", "the mean"];
        }
    }

    /// <summary>A rough fit speaks only of the last two, so the others reach as far as any prior allows.</summary>
    public override IReadOnlyList<double> RidgeReach
    {
        get
        {
            const double OfProduction = 14;
            const double OfNoise = 1.25;
            const double OfMean = 0.4;
            var ofOthers = Enumerable.Repeat(10.0, RidgeNames.Count - 3);
            return [OfProduction, .. ofOthers, OfNoise, OfMean];
        }
    }

    protected override ExactLaw? OwnLaw
    {
        get
        {
            if (!Culture.HasClosedForms())
            {
                return null;
            }

            return Culture.Differences.Size == Sizing.Scatter ? ConcentrationLaw : AmountLaw;
        }
    }

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) =>
        Assemble(parameters[ProductionIndex], Rates(parameters), Cells.CycleVariation(parameters));

    public override double Effort(ReadOnlySpan<double> parameters) =>
        Culture.Differences.Size == Sizing.Scatter ? 1 : Math.Max(Rates(parameters).BurstFrequency / 6, 1);

    public override double[] ToRidge(ReadOnlySpan<double> parameters) => RidgeAt(parameters).ToVector();

    public override double FromRidge(ReadOnlySpan<double> ridge, Span<double> parameters)
    {
        var coordinates = TwoStateRidge.Read(ridge, Cells.HasFreeNoise);
        return ParametersAt(coordinates, parameters);
    }

    /// <summary>
    /// Far along the ridge the cells' distribution is nearly linear in f and in σ², and no longer moves with ln β or
    /// ln σ. The logarithms serve where the gene is slow.
    /// </summary>
    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var logProduction = parameters[ProductionIndex];
        var logActivation = parameters[ActivationIndex];
        var logInactivation = parameters[InactivationIndex];
        var active = Rates(parameters).ActiveFraction;
        var logActive = Math.Log(active);
        var variation = Cells.CycleVariation(parameters);
        double[] ofCycles = variation > 0 ? [variation, Math.Log(1 + (variation * variation))] : [];
        return
        [
            logProduction + logActive,
            logInactivation + logActive,
            logActivation - logInactivation,
            active,
            .. ofCycles,
            logProduction,
            .. Cells.Features(parameters),
        ];
    }

    protected static Switching Rates(ReadOnlySpan<double> parameters) =>
        new(Activation: Math.Exp(parameters[ActivationIndex]), Inactivation: Math.Exp(parameters[InactivationIndex]));

    protected TwoStateRidge RidgeAt(ReadOnlySpan<double> parameters)
    {
        var rates = Rates(parameters);
        var burstNoise = BurstNoise * rates.Inactivation / (rates.Activation + rates.Inactivation) / rates.Activation;
        var cellNoise = Cells.FreeNoise(parameters);
        var kinetics = Kinetics(parameters);
        var mean = kinetics.Production * rates.ActiveFraction * ExactResults.MeanWhileOn(kinetics, Sampling);
        return new TwoStateRidge
        {
            LogProduction = parameters[ProductionIndex],
            Sides = Cells.Sides(parameters),
            LogNoiseRatio = Cells.HasFreeNoise ? Math.Log(cellNoise / burstNoise) : null,
            LogNoise = Math.Log(cellNoise + burstNoise),
            LogMean = Math.Log(mean),
        };
    }

    /// <summary>
    /// The two noises give the cells' parameters and (1 − f)/λact, and the mean then gives f. That step's Jacobian is
    /// 1/(1 − f).
    /// </summary>
    /// <returns>The logarithm of the whole Jacobian, or −∞ where the mean asks for an f of 1 or more.</returns>
    protected double ParametersAt(in TwoStateRidge ridge, Span<double> parameters)
    {
        var logBurstNoise = ridge.LogNoise;
        var logCellNoise = double.NegativeInfinity;
        if (ridge.LogNoiseRatio is { } logNoiseRatio)
        {
            logBurstNoise -= Math.Log(1 + Math.Exp(logNoiseRatio));
            logCellNoise = logBurstNoise + logNoiseRatio;
        }

        var logJacobian = Cells.FromNoise(logCellNoise, ridge.Sides, parameters);
        var alwaysOn = Assemble(ridge.LogProduction, Switching.AlwaysOn, Cells.CycleVariation(parameters));
        var meanIfAlwaysOn = alwaysOn.Production * ExactResults.MeanWhileOn(alwaysOn, Sampling);
        var logActive = ridge.LogMean - Math.Log(meanIfAlwaysOn);
        var isSometimesOff = logActive < -1e-12;
        if (!isSometimesOff)
        {
            return double.NegativeInfinity;
        }

        var logIdle = Math.Log(1 - Math.Exp(logActive));
        var logActivation = Math.Log(BurstNoise) + logIdle - logBurstNoise;
        parameters[ProductionIndex] = ridge.LogProduction;
        parameters[ActivationIndex] = logActivation;
        parameters[InactivationIndex] = logActivation + logIdle - logActive;
        return logJacobian - logIdle;
    }

    private void ConcentrationLaw(ReadOnlySpan<double> parameters, Spectrum law) =>
        Concentration.Law(Kinetics(parameters), law);

    private void AmountLaw(ReadOnlySpan<double> parameters, Spectrum law)
    {
        law.Times(Kinetics(parameters).Production);
        law.Times(
            _exposure,
            [parameters[ActivationIndex], parameters[InactivationIndex], parameters[CycleVariationIndex]]
        );
    }
}
