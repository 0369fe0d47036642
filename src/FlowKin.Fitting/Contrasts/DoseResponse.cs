using System.Text.RegularExpressions;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Contrasts;

/// <summary>One condition of a dose response.</summary>
/// <param name="Value">Without ξ's error, which moves all doses alike.</param>
internal sealed record DosePoint(string Condition, double Dose, Interval Value, bool Identified);

/// <summary>Whether the doses support a Hill curve, and if not, why.</summary>
internal enum HillVerdict
{
    Supported,
    TooFewDoses,
    NoResponse,
    NoPlateau,
    OtherShape,
}

/// <summary>
/// An entry of "dose_responses" in summary.json. The curve's numbers are null unless it is supported.
/// </summary>
/// <param name="Fold">The level at saturation over that without the dose.</param>
internal sealed partial record DoseResponse(
    string Series,
    string Quantity,
    string Unit,
    IReadOnlyList<DosePoint> Points,
    HillVerdict Verdict,
    Interval? Ec50,
    Interval? HillCoefficient,
    Interval? Fold
)
{
    public const int FewestToDraw = 3;
    public const int FewestToFit = 5;
    private const int CurvePoints = 80;
    private const int CurveDraws = 400;

    /// <summary>
    /// Conditions without a series form one, unless a dose comes twice. They are then told apart by their names without
    /// the numbers.
    /// </summary>
    public static IEnumerable<IGrouping<string, T>> InSeries<T>(
        IReadOnlyList<T> conditions,
        Func<T, (string Name, double Dose, string? Series)> describe
    )
    {
        var withoutSeries = conditions.Select(describe).Where(condition => condition.Series is null);
        var aDoseRepeats = withoutSeries.GroupBy(condition => condition.Dose).Any(same => same.Count() > 1);
        string SeriesOf(T condition)
        {
            var (name, _, series) = describe(condition);
            if (series is not null)
            {
                return series;
            }

            return aDoseRepeats ? Number().Replace(name, "").Trim(' ', '_', '-') : "";
        }

        int DosesIn(IEnumerable<T> series) => series.DistinctBy(condition => describe(condition).Dose).Count();
        return conditions.GroupBy(SeriesOf).Where(series => DosesIn(series) >= FewestToDraw);
    }

    /// <summary>Fits a <see cref="HillCurve"/> to the identified points, and judges whether they support it.</summary>
    /// <returns>With the curve at rising doses, or none.</returns>
    public static (DoseResponse Response, (double Dose, Interval Value)[] Curve) Fit(
        string series,
        string quantity,
        string unit,
        IReadOnlyList<DosePoint> all,
        Rng random
    )
    {
        var unfitted = new DoseResponse(
            series,
            quantity,
            unit,
            Points: [.. all.OrderBy(point => point.Dose)],
            HillVerdict.TooFewDoses,
            Ec50: null,
            HillCoefficient: null,
            Fold: null
        );
        DosePoint[] points = [.. unfitted.Points.Where(point => point.Identified)];
        if (points.DistinctBy(point => point.Dose).Count() < FewestToFit)
        {
            return (unfitted, []);
        }

        var lowest = points.First(point => point.Dose > 0).Dose;
        var highest = points[^1].Dose;
        var chains = HillCurve.Sample(points, lowest, highest, random);
        var verdict = Judge(points, chains, lowest, highest);
        if (verdict != HillVerdict.Supported)
        {
            return (unfitted with { Verdict = verdict }, []);
        }

        HillCurve[] draws = [.. chains.SelectMany(chain => chain)];
        var response = unfitted with
        {
            Verdict = verdict,
            Ec50 = IntervalOver(draws, curve => curve.Ec50Ln),
            HillCoefficient = IntervalOver(draws, curve => curve.CoefficientLn),
            Fold = IntervalOver(draws, curve => curve.SaturatedLn - curve.BasalLn),
        };
        var drawn = draws.Spaced(CurveDraws);
        var doses = DosesToDraw(lowest, highest).Where(dose => dose >= points[0].Dose);
        var band = doses.Select(dose => (dose, IntervalOver(drawn, curve => curve.LevelLn(dose))));
        return (response, [.. band]);
    }

    private static HillVerdict Judge(DosePoint[] points, HillCurve[][] chains, double lowest, double highest)
    {
        HillCurve[] draws = [.. chains.SelectMany(chain => chain)];
        var rise = IntervalOver(draws, curve => curve.LevelLn(highest) - curve.LevelLn(points[0].Dose));
        var rangeLn = Math.Log(points.Max(point => point.Value.Median) / points.Min(point => point.Value.Median));
        if (rise.Covers(1))
        {
            var pointsDiffer = points.Max(point => point.Value.Q05) > points.Min(point => point.Value.Q95);
            return !pointsDiffer || rangeLn < 0.3 ? HillVerdict.NoResponse : HillVerdict.OtherShape;
        }

        var scatter = IntervalOver(draws, curve => curve.ScatterLn).Median;
        if (scatter > 0.15 * rangeLn)
        {
            return HillVerdict.OtherShape;
        }

        var ec50 = IntervalOver(draws, curve => curve.Ec50Ln);
        if (ec50.Q05 < lowest || ec50.Q95 > highest)
        {
            return HillVerdict.NoPlateau;
        }

        var ec50ByChain = chains.Select(chain => Array.ConvertAll(chain, curve => curve.Ec50Ln));
        return Convergence.Of([.. ec50ByChain]).Rhat > 1.05 ? HillVerdict.NoPlateau : HillVerdict.Supported;
    }

    /// <summary>Zero, and then even steps in the logarithm from a tenth of the lowest dose to the highest.</summary>
    private static IEnumerable<double> DosesToDraw(double lowest, double highest)
    {
        yield return 0;
        for (var step = 0; step < CurvePoints; step++)
        {
            yield return lowest / 10 * Math.Pow(10 * highest / lowest, step / (CurvePoints - 1.0));
        }
    }

    private static Interval IntervalOver(IEnumerable<HillCurve> draws, Func<HillCurve, double> logarithm) =>
        Interval.Of(draws.Select(curve => Math.Exp(logarithm(curve))));

    [GeneratedRegex("[0-9]+([.,][0-9]+)?", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Number();
}
