using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;

namespace FlowKin.Kinetics.Models;

internal enum Dimension
{
    Number,

    /// <summary>Between 0 and 1, and shown as a percentage.</summary>
    Share,

    Rate,
    Amount,
    AmountRate,
    Time,

    /// <summary>In the channel's units, whether or not molecules can be counted.</summary>
    Reading,
}

/// <summary>
/// Normal in the natural logarithm, or flat without a mean and an SD. An unset end is the parameter's own bound.
/// </summary>
internal sealed record DefaultPrior(
    double? LogMean = null,
    double? LogSd = null,
    double? Min = null,
    double? Max = null
);

/// <param name="Name">Its key under prior and stand_in, and with hyphens its flag in flowkin simulate.</param>
/// <param name="Meaning">With its unit.</param>
/// <param name="Lowest">With <paramref name="Highest"/>, where the simulator is accurate and its cost bounded.</param>
internal sealed record ModelParameter(string Name, string Meaning, double Lowest, double Highest, DefaultPrior Prior)
{
    public static ModelParameter Production { get; } =
        new(
            Name: "beta",
            Meaning: "Proteins made while the gene is active: "
                + "per hour if the conditions have growth rates, and else per cycle.",
            Lowest: Limits.SmallestProduction,
            Highest: Limits.LargestProduction,
            Prior: new DefaultPrior()
        )
        {
            IsShared = true,
        };

    /// <summary>Cycle times have been filmed in many organisms, so this prior is not doubted.</summary>
    public static ModelParameter CycleVariation { get; } =
        new(
            Name: "sigma",
            Meaning: "The cycle time's coefficient of variation.",
            Lowest: Limits.SmallestVariation,
            Highest: Limits.LargestVariation,
            Prior: new(LogMean: Math.Round(Math.Log(0.2), 4), LogSd: 0.5, Min: 0.02, Max: 1)
        )
        {
            Doubt = 1,
            SimulatesAtZero = true,
        };

    public static ModelParameter Variation { get; } =
        new(
            Name: "variation",
            Meaning: "The coefficient of variation of lasting differences between cells.",
            Lowest: Differences.LeastVariation,
            Highest: 5,
            Prior: new(LogMean: Math.Round(Math.Log(0.25), 4), LogSd: 0.8, Max: 2)
        )
        {
            Doubt = 2,
        };

    /// <summary>exp q of <see cref="Laws.GeneralisedGammaLaw"/>. It is a nuisance, and is not reported.</summary>
    public static ModelParameter Skew { get; } =
        new(
            Name: "variation_skew",
            Meaning: "exp q, for the skew q of the lasting differences: 0 is lognormal, and 1 is Weibull.",
            Lowest: Math.Exp(-GeneralisedGammaLaw.MostSkew),
            Highest: Math.Exp(GeneralisedGammaLaw.MostSkew),
            Prior: new(LogMean: 0, LogSd: 0.7)
        )
        {
            Doubt = 1,
        };

    public static ModelParameter DarkCells { get; } =
        new(
            Name: "dark_cells",
            Meaning: "The share of cells that hold no reporter.",
            Lowest: 1e-6,
            Highest: 0.9,
            Prior: new(LogMean: Math.Round(Math.Log(0.005), 4), LogSd: 1.5)
        )
        {
            Doubt = 1.5,
        };

    /// <summary>Whether all conditions have one value. Only a model's first parameter can be shared.</summary>
    public bool IsShared { get; init; }

    /// <summary>How many times wider a sceptic's prior is than the user's.</summary>
    public double Doubt { get; init; } = 3;

    public bool SimulatesAtZero { get; init; }

    /// <summary>The quantity that shows it.</summary>
    public string ReportedAs { get; init; } = Name;
}

/// <summary>A rate that a gene has only in a course.</summary>
/// <param name="Name">Its name in summary.json.</param>
internal sealed record RateInTime(string Name, string Title, Func<Response, double> PerCycle);

/// <summary>A model at one set of parameters, for the formulas of its quantities.</summary>
/// <param name="CycleLength">In the unit of the clock.</param>
internal readonly record struct ModelPoint(
    double[] Parameters,
    CellKinetics Kinetics,
    double CycleLength,
    double Variation,
    double DarkShare,
    double Spread
);

/// <param name="Name">Its name in summary.json.</param>
/// <param name="Title">As it reads in a sentence.</param>
/// <param name="Of">Rates are per unit of the clock.</param>
internal sealed record DerivedQuantity(string Name, string Title, Dimension Dimension, Func<ModelPoint, double> Of)
{
    /// <summary>Every model has a quantity of this name.</summary>
    public const string MeanProduction = "mean_production";

    public const string DarkShare = "dark_cells";

    /// <summary>Every model that switches has one of this name.</summary>
    public const string ActiveFraction = "f_active";

    public static DerivedQuantity Production { get; } =
        new("beta", "production while active", Dimension.AmountRate, point => Math.Exp(point.Parameters[0]))
        {
            Symbol = "β",
            IsShared = true,
        };

    public static DerivedQuantity CycleVariation { get; } =
        new("sigma", "the variation of cycle times", Dimension.Number, point => point.Kinetics.Cycle.Variation)
        {
            Symbol = "σ",
        };

    public static DerivedQuantity Variation { get; } =
        new("variation", "lasting variation", Dimension.Share, point => point.Variation);

    public static DerivedQuantity DarkCells { get; } =
        new(DarkShare, "the share of dark cells", Dimension.Share, point => point.DarkShare) { IsCommon = true };

    /// <summary>The coefficient of variation of the live cells' signal, whatever its cause.</summary>
    public static DerivedQuantity Spread { get; } =
        new("spread", "the spread between cells", Dimension.Share, point => point.Spread)
        {
            IsCommon = true,
            IsHeadline = true,
        };

    /// <summary>Whether it means the same in a gene that switches and in one that does not.</summary>
    public bool IsCommon { get; init; }

    /// <summary>Whether the user fixed its value.</summary>
    public bool IsGiven { get; init; }

    /// <summary>What follows an underscore is a subscript.</summary>
    public string? Symbol { get; init; }

    public bool IsShared { get; init; }

    /// <summary>Whether the answer's sentences and first table give it.</summary>
    public bool IsHeadline { get; init; }

    public bool CountsProteins => Dimension is Dimension.Amount or Dimension.AmountRate;

    public bool IsRate => Dimension is Dimension.Rate or Dimension.AmountRate;
}
