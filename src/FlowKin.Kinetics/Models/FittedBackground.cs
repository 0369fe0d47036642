using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Models;

/// <summary>Turns a reference background A into Shift + Stretch·A.</summary>
internal readonly record struct BackgroundMap(double Shift, double Stretch)
{
    public double Apply(double reading) => Shift + (Stretch * reading);

    public BackgroundMap Times(double factor) => new(factor * Shift, factor * Stretch);

    public double Undo(double reading) => (reading - Shift) / Stretch;

    public Detector Apply(Detector reference)
    {
        var map = this;
        var law = reference.Background!;
        return reference with
        {
            Autofluorescence = random => map.Apply(reference.Autofluorescence(random)),
            Background = new BackgroundLaw(
                Cdf: reading => law.Cdf(map.Undo(reading)),
                Apply(law.Lowest),
                Apply(law.Median),
                Apply(law.Highest),
                Stretch * law.Width
            ),
        };
    }
}

/// <summary>Where the search for a background begins, in the channel's units.</summary>
internal sealed record BackgroundGuess(double Median, double Width);

/// <summary>
/// The cells' own glow as a part of the fit. With a control, it is the control's times a factor. Without one, it is a
/// shifted lognormal with a fitted median and width, which unlike a plain lognormal can reach below zero.
/// </summary>
/// <param name="Guess">Null where there is a control.</param>
/// <param name="AddsDarkCells">Whether a share of dark cells is fitted with it, and only with it.</param>
internal sealed record FittedBackground(BackgroundGuess? Guess, bool AddsDarkCells)
{
    public const string Factor = "background_factor";
    public const string Median = "background";

    /// <summary>The SD of the logarithm, which sets the skew. Dark controls have about this much.</summary>
    private const double LogSd = 0.35;

    /// <summary>In SDs of the logarithm.</summary>
    private const double Reach = 5.5;

    /// <summary>In a course. A silent peak is narrow, and moves from day to day as the bright one does.</summary>
    public static ModelParameter Spread { get; } =
        new(
            "background_spread",
            "The SD of the logarithm of each sample's own factor on the background.",
            Lowest: 0.005,
            Highest: 0.2,
            new DefaultPrior(LogMean: -3.2, LogSd: 0.8)
        )
        {
            Doubt = 1,
        };

    public IReadOnlyList<ModelParameter> Parameters()
    {
        if (Guess is not var (median, width))
        {
            return [new(Factor, "Over the control's.", Lowest: 0.1, Highest: 10, new(LogMean: 0, LogSd: 0.5))];
        }

        return
        [
            new(Median, "In the channel's units.", median / 1000, median * 20, new(Math.Log(median), LogSd: 1.5)),
            new("background_width", "About its SD.", width / 10, width * 10, new(Math.Log(width), LogSd: 1)),
        ];
    }

    /// <summary>The least that it can be stretched by.</summary>
    public static double LeastStretch => 0.1;

    /// <param name="parameters">A model's, of which the background's are the last.</param>
    public BackgroundMap MapAt(ReadOnlySpan<double> parameters) =>
        Guess is null
            ? new BackgroundMap(Shift: 0, Stretch: Math.Exp(parameters[^1]))
            : new BackgroundMap(Shift: Math.Exp(parameters[^2]), Stretch: Math.Exp(parameters[^1]) / Guess.Width);

    public DerivedQuantity Quantity()
    {
        var quantity = Guess is null
            ? new DerivedQuantity(Factor, "the background over the control's", Dimension.Number, at =>
                MapAt(at.Parameters).Stretch
            )
            : new DerivedQuantity(Median, "the background", Dimension.Reading, at => MapAt(at.Parameters).Shift);
        return quantity with { IsCommon = true };
    }

    /// <summary>The detector whose background <see cref="MapAt"/> acts on.</summary>
    public Detector Reference(Detector measured)
    {
        if (Guess is not { Width: var width })
        {
            return measured;
        }

        double At(double normal) => width * double.ExpM1(LogSd * normal) / LogSd;
        double Cdf(double reading) => Normal.CDF(0, 1, Math.Log(Math.Max(1 + (reading * LogSd / width), 0)) / LogSd);
        double Draw(Rng random) => At(Math.Clamp(random.Normal(), -Reach, Reach));
        return measured with
        {
            Autofluorescence = Draw,
            Background = new BackgroundLaw(Cdf, Lowest: At(-Reach), Median: 0, Highest: At(Reach), width),
        };
    }

    /// <param name="factor">A sample's own.</param>
    public Detector DetectorAt(ReadOnlySpan<double> parameters, Detector measured, double factor = 1) =>
        MapAt(parameters).Times(factor).Apply(Reference(measured));
}
