using FlowKin.Inference;
using FlowKin.Inference.Chains;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Contrasts;

/// <summary>
/// y = basal + (saturated − basal)/(1 + (EC50/dose)^coefficient). A measured ln y is normal about the curve, with its
/// own error and a scatter that all points share. Each parameter is held as its logarithm.
/// </summary>
internal readonly record struct HillCurve(
    double Ec50Ln,
    double CoefficientLn,
    double BasalLn,
    double SaturatedLn,
    double ScatterLn
)
{
    private const int Chains = 2;
    private const int Candidates = 200;

    /// <summary>Draws from the posterior, chain by chain.</summary>
    /// <param name="points">By rising dose.</param>
    /// <param name="lowest">The lowest dose above zero.</param>
    public static HillCurve[][] Sample(DosePoint[] points, double lowest, double highest, Rng random)
    {
        // In the order of the record's parameters.
        (double Mean, double Sd)[] priors =
        [
            (Mean: Math.Log(lowest * highest) / 2, Sd: Math.Log(highest / lowest) + 1),
            (Mean: Math.Log(1.5), Sd: 0.7),
            (Mean: Math.Log(points[0].Value.Median), Sd: 3),
            (Mean: Math.Log(points[^1].Value.Median), Sd: 3),
            (Mean: Math.Log(0.03), Sd: 1.5),
        ];
        var target = new SharedTarget(Shared: _ => 0, Groups: [coordinates => DensityLn(coordinates, priors, points)]);
        double[] Candidate() => Array.ConvertAll(priors, prior => random.Normal(prior.Mean, prior.Sd / 3));

        var chains = new HillCurve[Chains][];
        for (var index = 0; index < Chains; index++)
        {
            double[][] candidates = [.. Enumerable.Range(0, Candidates).Select(_ => Candidate())];
            var survey = Survey.Run(target, [candidates], random);
            var chain = AdaptiveMetropolis.Run(target, survey, warmUp: 4000, draws: 2000, thinning: 10, random);
            chains[index] = Array.ConvertAll(chain.Of(group: 0), draw => FromCoordinates(draw));
        }

        return chains;
    }

    public double LevelLn(double dose)
    {
        var saturation = 1 / (1 + Math.Exp(Math.Exp(CoefficientLn) * (Ec50Ln - Math.Log(dose))));
        return Math.Log(double.Lerp(Math.Exp(BasalLn), Math.Exp(SaturatedLn), saturation));
    }

    private static HillCurve FromCoordinates(ReadOnlySpan<double> coordinates) =>
        new(
            Ec50Ln: coordinates[0],
            CoefficientLn: coordinates[1],
            BasalLn: coordinates[2],
            SaturatedLn: coordinates[3],
            ScatterLn: coordinates[4]
        );

    private static double DensityLn(
        ReadOnlySpan<double> coordinates,
        (double Mean, double Sd)[] priors,
        DosePoint[] points
    )
    {
        double sum = 0;
        for (var axis = 0; axis < priors.Length; axis++)
        {
            sum -= Math.Pow((coordinates[axis] - priors[axis].Mean) / priors[axis].Sd, 2);
        }

        var curve = FromCoordinates(coordinates);
        foreach (var point in points)
        {
            var variance = Math.Pow(point.Value.LogSd(), 2) + Math.Exp(2 * curve.ScatterLn);
            var residual = Math.Log(point.Value.Median) - curve.LevelLn(point.Dose);
            sum -= (Math.Pow(residual, 2) / variance) + Math.Log(variance);
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum / 2;
    }
}
