using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>Cells of one kind among several in a tube. Their share never changes.</summary>
/// <param name="Level">Their mean protein, over that of all the cells.</param>
/// <param name="LogSd">Of a lognormal factor that only they have.</param>
/// <param name="Responsiveness">From 0, if a treatment leaves them as they are, to 1.</param>
internal readonly record struct Strain(double Share, double Level, double LogSd, double Responsiveness = 1)
{
    public static Strain[] Only { get; } = [new(Share: 1, Level: 1, LogSd: 0)];

    public double LogMedian => Math.Log(Level) - (LogSd * LogSd / 2);

    /// <summary>1 + CV² of the factor that the strains put on a cell's protein.</summary>
    public static double MeanSquare(Strain[] strains)
    {
        var sum = 0.0;
        foreach (var (share, level, logSd, _) in strains)
        {
            sum += share * level * level * Math.Exp(logSd * logSd);
        }

        return sum;
    }

    /// <summary>One cell's strain, and the factor that it puts on the cell's protein.</summary>
    public static (int Strain, double Factor) Draw(Strain[] strains, Rng random)
    {
        if (strains.Length == 1)
        {
            return (Strain: 0, Factor: 1);
        }

        var place = random.Uniform() < strains[0].Share ? 0 : 1;
        return (place, Math.Exp(random.Normal(strains[place].LogMedian, strains[place].LogSd)));
    }
}

/// <summary>
/// Two always-on strains in one tube, of which the dimmer may be dark. It also serves for single cells beside their
/// clumps. A gene that switches leaves cells on their way between its peaks, and two strains do not. So their widths
/// may differ only a little: one that could be as broad as it liked would pass for that bridge.
/// </summary>
internal sealed class TwoPopulationsRival(Culture culture) : Rival(culture)
{
    public const string Key = "two-populations";

    private const int OddsIndex = 1;
    private const int RatioIndex = 2;
    private const int WidthIndex = 3;

    /// <summary>The most that the variance of one strain's ln signal may exceed the other's.</summary>
    private const double MostExtraVariance = 0.16;

    public override string Name => Key;

    public override string Description => "Two strains whose gene is always on";

    public override IReadOnlyList<ModelParameter> ParametersInTime { get; } =
    [Tilt("response_tilt", "exp t. The dimmer strain responds 1 − t times as much, or the brighter 1 + t times.")];

    protected override IReadOnlyList<ModelParameter> OwnParameters =>
        [
            .. base.OwnParameters,
            new("odds", "Of the brighter strain.", Lowest: 1e-3, Highest: 1e3, Prior: new(LogMean: 0, LogSd: 2)),
            new(
                Name: "brightness_ratio",
                Meaning: "The brighter strain's mean, over the dimmer's.",
                Lowest: 1.6,
                Highest: 1e5,
                Prior: new(LogMean: 2, LogSd: 2.5)
            ),
            Tilt("width_tilt", "exp t. Above 0, the brighter strain is the broader."),
        ];

    public override Strain[] Strains(ReadOnlySpan<double> parameters, ReadOnlySpan<double> parametersInTime = default)
    {
        var brightShare = 1 / (1 + Math.Exp(-parameters[OddsIndex]));
        var ratio = Math.Exp(parameters[RatioIndex]);
        var dimLevel = 1 / (1 - brightShare + (brightShare * ratio));
        var widthTilt = parameters[WidthIndex];
        var responseTilt = parametersInTime.IsEmpty ? 0 : parametersInTime[0];
        Strain OfSide(int side, double share, double level) =>
            new(
                share,
                level,
                LogSd: Math.Sqrt(MostExtraVariance * Math.Max(side * widthTilt, 0)),
                Responsiveness: 1 + Math.Min(side * responseTilt, 0)
            );

        return [OfSide(-1, 1 - brightShare, dimLevel), OfSide(1, brightShare, ratio * dimLevel)];
    }

    private static ModelParameter Tilt(string name, string meaning) =>
        new(name, meaning, Lowest: Math.Exp(-1), Highest: Math.Exp(1), Prior: new(LogMean: 0, LogSd: 1)) { Doubt = 1 };
}
