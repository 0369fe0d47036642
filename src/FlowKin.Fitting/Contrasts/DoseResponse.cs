using System.Text.RegularExpressions;
using FlowKin.Inference;
using FlowKin.Inference.Chains;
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

/// <summary>An entry of "dose_responses" in summary.json. The curve's numbers are null unless it is supported.</summary>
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
    public const int FewestToDraw = 3,
        FewestToFit = 5;
    private const int CurvePoints = 80,
        CurveDraws = 400;

    /// <summary>Conditions without a series form one, unless a dose comes twice. They are then told apart by their names without the numbers.</summary>
    public static IEnumerable<IGrouping<string, T>> InSeries<T>(
        IReadOnlyList<T> conditions,
        Func<T, (string Name, double Dose, string? Series)> describe
    )
    {
        var repeats = conditions
            .Select(describe)
            .Where(own => own.Series is null)
            .CountBy(own => own.Dose)
            .Any(dose => dose.Value > 1);
        return conditions
            .GroupBy(condition =>
                describe(condition) is var own
                    ? own.Series ?? (repeats ? Number().Replace(own.Name, "").Trim(' ', '_', '-') : "")
                    : ""
            )
            .Where(series => series.DistinctBy(condition => describe(condition).Dose).Count() >= FewestToDraw);
    }

    /// <summary>ln y is normal about the curve, with each point's own error and a fitted scatter.</summary>
    /// <returns>With the curve at rising doses, or none.</returns>
    public static (DoseResponse Response, (double Dose, Interval Value)[] Curve) Fit(
        string series,
        string quantity,
        string unit,
        IReadOnlyList<DosePoint> all,
        Rng random
    )
    {
        var none = new DoseResponse(
            series,
            quantity,
            unit,
            [.. all.OrderBy(point => point.Dose)],
            HillVerdict.TooFewDoses,
            null,
            null,
            null
        );
        DosePoint[] points = [.. none.Points.Where(point => point.Identified)];
        if (points.DistinctBy(point => point.Dose).Count() < FewestToFit)
        {
            return (none, []);
        }

        var (lowest, highest) = (points.First(point => point.Dose > 0).Dose, points[^1].Dose);
        var chains = Sample(points, lowest, highest, random);
        double[][] draws = [.. chains.SelectMany(chain => chain)];
        Interval Over(Func<double[], double> logarithm) => Interval.Of(draws.Select(draw => Math.Exp(logarithm(draw))));
        var (ec50, rise, scatter) = (
            Over(draw => draw[0]),
            Over(draw => CurveLn(draw, highest) - CurveLn(draw, points[0].Dose)),
            Over(draw => draw[4]).Median
        );
        var range = Math.Log(points.Max(point => point.Value.Median) / points.Min(point => point.Value.Median));
        var differ = points.Max(point => point.Value.Q05) > points.Min(point => point.Value.Q95);
        var verdict =
            rise.Covers(1) && (!differ || range < 0.3) ? HillVerdict.NoResponse
            : rise.Covers(1) || scatter > 0.15 * range ? HillVerdict.OtherShape
            : ec50.Q05 < lowest
            || ec50.Q95 > highest
            || Convergence.Of([.. chains.Select(chain => Array.ConvertAll(chain, draw => draw[0]))]).Rhat > 1.05
                ? HillVerdict.NoPlateau
            : HillVerdict.Supported;
        if (verdict != HillVerdict.Supported)
        {
            return (none with { Verdict = verdict }, []);
        }

        var doses = Enumerable
            .Range(0, CurvePoints)
            .Select(step => lowest / 10 * Math.Pow(10 * highest / lowest, step / (CurvePoints - 1.0)))
            .Prepend(0)
            .Where(dose => dose >= points[0].Dose);
        return (
            none with
            {
                Verdict = verdict,
                Ec50 = ec50,
                HillCoefficient = Over(draw => draw[1]),
                Fold = Over(draw => draw[3] - draw[2]),
            },
            [
                .. doses.Select(dose =>
                    (dose, Interval.Of(draws.Spaced(CurveDraws).Select(draw => Math.Exp(CurveLn(draw, dose)))))
                ),
            ]
        );
    }

    /// <param name="curve">The logarithms of the EC50, the coefficient, the level without the dose, that at saturation, and the scatter.</param>
    private static double CurveLn(ReadOnlySpan<double> curve, double dose) =>
        Math.Log(
            double.Lerp(
                Math.Exp(curve[2]),
                Math.Exp(curve[3]),
                1 / (1 + Math.Exp(Math.Exp(curve[1]) * (curve[0] - Math.Log(dose))))
            )
        );

    private static double[][][] Sample(DosePoint[] points, double lowest, double highest, Rng random)
    {
        var (first, last) = (Math.Log(points[0].Value.Median), Math.Log(points[^1].Value.Median));
        (double Mean, double Sd)[] priors =
        [
            (Math.Log(lowest * highest) / 2, Math.Log(highest / lowest) + 1),
            (Math.Log(1.5), 0.7),
            (first, 3),
            (last, 3),
            (Math.Log(0.03), 1.5),
        ];
        double Density(ReadOnlySpan<double> curve)
        {
            double sum = 0;
            for (var axis = 0; axis < priors.Length; axis++)
            {
                sum -= Math.Pow((curve[axis] - priors[axis].Mean) / priors[axis].Sd, 2);
            }

            foreach (var point in points)
            {
                var variance = Math.Pow(point.Value.LogSd(), 2) + Math.Exp(2 * curve[4]);
                sum -=
                    (Math.Pow(Math.Log(point.Value.Median) - CurveLn(curve, point.Dose), 2) / variance)
                    + Math.Log(variance);
            }

            return double.IsNaN(sum) ? double.NegativeInfinity : sum / 2;
        }

        var target = new SharedTarget(_ => 0, [Density]);
        double[][] Candidates() =>
            [
                .. Enumerable
                    .Range(0, 200)
                    .Select(_ => Array.ConvertAll(priors, prior => random.Normal(prior.Mean, prior.Sd / 3))),
            ];
        return
        [
            .. Enumerable
                .Range(0, 2)
                .Select(_ =>
                    AdaptiveMetropolis
                        .Run(
                            target,
                            Survey.Run(target, [Candidates()], random),
                            warmUp: 4000,
                            draws: 2000,
                            thinning: 10,
                            random
                        )
                        .Of(0)
                ),
        ];
    }

    [GeneratedRegex("[0-9]+([.,][0-9]+)?", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Number();
}
