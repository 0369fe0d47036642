using FlowKin.Inference.Peaks;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference;

/// <summary>
/// A density of one number, estimated from draws by maximum likelihood (Kooperberg and Stone 1991). Its logarithm is
/// made of parabolas that join smoothly at some knots, so a normal law needs none. Such densities can be multiplied,
/// where the noise of histograms would pile up and their empty tails would rule out the truth.
/// </summary>
/// <param name="Centre">With <paramref name="Sd"/>, it gives the standard axis z that the rest is on.</param>
/// <param name="Lowest">With <paramref name="Highest"/>, the range of the draws.</param>
/// <param name="Coefficients">Of z, of z², and of the squared distance beyond each knot, away from the centre.</param>
internal sealed record SmoothDensity(
    double Centre,
    double Sd,
    double Lowest,
    double Highest,
    double[] Knots,
    double[] Coefficients
)
{
    private const int Cells = 240;

    /// <summary>The quantiles at which knots may lie, from the simplest set to the richest.</summary>
    private static readonly double[][] KnotLevels =
    [
        [],
        [0.5],
        [0.1, 0.5, 0.9],
        [0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98],
        [0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.98],
    ];

    /// <summary>With as many knots as the draws call for, by Akaike's criterion with a penalty of 4.</summary>
    /// <param name="effectiveDraws">What the draws are worth, as independent ones.</param>
    public static SmoothDensity Of(double[] draws, double effectiveDraws)
    {
        var centre = draws.Mean();
        var sd = Math.Max(draws.StandardDeviation(), 1e-9);
        var standard = Array.ConvertAll(draws, draw => (draw - centre) / sd);
        RadixSort.Sort(standard);

        var fits = KnotLevels.Select(levels =>
        {
            var knots = Array.ConvertAll(levels, level => SortedArrayStatistics.Quantile(standard, level));
            double[] ofNormal = [0, -0.5, .. new double[knots.Length]];
            var start = new SmoothDensity(centre, sd, standard[0] - 0.01, standard[^1] + 0.01, knots, ofNormal);
            return start.Fitted(draws);
        });
        return fits.MaxBy(fit => (effectiveDraws * fit.MeanLogDensity) - (2 * fit.Density.Knots.Length)).Density;
    }

    public double Least() => Centre + (Sd * Lowest);

    public double Most() => Centre + (Sd * Highest);

    /// <summary>With the same knots and range, for some of the draws.</summary>
    public SmoothDensity RefittedTo(double[] draws) => Fitted(draws).Density;

    /// <summary>
    /// Up to a constant. Beyond the draws it goes on falling, at least as a normal law of their width does.
    /// </summary>
    public double DensityLn(double value)
    {
        const double SlopeStep = 0.01;
        var z = (value - Centre) / Sd;
        var end = Math.Clamp(z, Lowest, Highest);
        var atEnd = Height(end, Coefficients);
        var beyond = Math.Abs(z - end);
        if (beyond == 0)
        {
            return atEnd;
        }

        var inside = end - Math.CopySign(SlopeStep, z - end);
        var outwardSlope = (atEnd - Height(inside, Coefficients)) / SlopeStep;
        return atEnd + (Math.Min(outwardSlope, -Math.Abs(end)) * beyond) - (beyond * beyond / 2);
    }

    /// <summary>The largest value of <see cref="DensityLn"/>.</summary>
    public double PeakLn() => Enumerable.Range(0, Cells).Max(cell => Height(CellCentre(cell), Coefficients));

    /// <summary>Newton's method. The log-likelihood is concave in the coefficients, so it has one peak.</summary>
    private (SmoothDensity Density, double MeanLogDensity) Fitted(double[] draws)
    {
        var observed = MeanTerms(Histogram(draws));
        var coefficients = Coefficients;
        var score = MeanLogDensity(coefficients, observed);
        for (var round = 0; round < 60; round++)
        {
            var step = NewtonStep(coefficients, observed);
            var before = score;
            for (var length = 1.0; length > 1e-4 && score == before; length /= 2)
            {
                double[] trial = [.. coefficients.Zip(step, (value, change) => value + (length * change))];
                var trialScore = MeanLogDensity(trial, observed);
                if (trialScore > score)
                {
                    coefficients = trial;
                    score = trialScore;
                }
            }

            if (score - before < 1e-8)
            {
                break;
            }
        }

        return (this with { Coefficients = coefficients }, score);
    }

    /// <summary>
    /// The terms' covariance under the density, solved for the gap between their observed and expected means.
    /// </summary>
    private double[] NewtonStep(double[] coefficients, double[] observed)
    {
        var shares = Shares(coefficients).Shares;
        var expected = MeanTerms(shares);
        var covariance = new double[expected.Length, expected.Length];
        for (var cell = 0; cell < Cells; cell++)
        {
            var z = CellCentre(cell);
            for (var row = 0; row < expected.Length; row++)
            {
                var weighted = shares[cell] * (Term(row, z) - expected[row]);
                for (var column = 0; column <= row; column++)
                {
                    covariance[row, column] += weighted * (Term(column, z) - expected[column]);
                }
            }
        }

        for (var term = 0; term < expected.Length; term++)
        {
            covariance[term, term] += 1e-10;
        }

        double[] gaps = [.. observed.Zip(expected, (seen, wanted) => seen - wanted)];
        return new CholeskyFactor(covariance).Solve(gaps);
    }

    private double MeanLogDensity(double[] coefficients, double[] observed) =>
        coefficients.Zip(observed, (coefficient, mean) => coefficient * mean).Sum() - Shares(coefficients).LogTotal;

    private (double[] Shares, double LogTotal) Shares(double[] coefficients)
    {
        var heights = new double[Cells];
        for (var cell = 0; cell < Cells; cell++)
        {
            heights[cell] = Height(CellCentre(cell), coefficients);
        }

        var peak = heights.Max();
        var weights = Array.ConvertAll(heights, height => Math.Exp(height - peak));
        var total = weights.Sum();
        return (Array.ConvertAll(weights, weight => weight / total), peak + Math.Log(total));
    }

    private double[] Histogram(double[] draws)
    {
        var shares = new double[Cells];
        foreach (var draw in draws)
        {
            var place = (((draw - Centre) / Sd) - Lowest) / (Highest - Lowest);
            shares[Math.Clamp((int)(place * Cells), 0, Cells - 1)] += 1.0 / draws.Length;
        }

        return shares;
    }

    private double[] MeanTerms(double[] shares)
    {
        var means = new double[Coefficients.Length];
        for (var cell = 0; cell < Cells; cell++)
        {
            for (var term = 0; term < means.Length; term++)
            {
                means[term] += shares[cell] * Term(term, CellCentre(cell));
            }
        }

        return means;
    }

    private double CellCentre(int cell) => double.Lerp(Lowest, Highest, (cell + 0.5) / Cells);

    private double Height(double z, double[] coefficients)
    {
        var sum = 0.0;
        for (var term = 0; term < coefficients.Length; term++)
        {
            sum += coefficients[term] * Term(term, z);
        }

        return sum;
    }

    private double Term(int term, double z)
    {
        if (term < 2)
        {
            return term == 0 ? z : z * z;
        }

        var knot = Knots[term - 2];
        var beyond = Math.Max(knot < 0 ? knot - z : z - knot, 0);
        return beyond * beyond;
    }
}
