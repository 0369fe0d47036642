using System.Numerics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// A factor V of mean 1 with ln V = w·sinh((asinh Z + ε)/δ) + constant (Jones and Pewsey 2009). Z is normal, but fades
/// out beyond 4.2, so that no moment rests on cells too rare to see. Its shape is the logarithm of its CV, ε and ln δ.
/// </summary>
internal sealed class SkewedLaw()
    : TabulatedLaw(
        new Axis(Lowest: -7, Highest: 3.7, Step: 0.12),
        new Axis(-MostSkew, MostSkew, Step: 0.12),
        new Axis(Math.Log(HeaviestTails), Math.Log(LightestTails), Step: 0.1)
    )
{
    /// <summary>
    /// With more skew the factor itself has two peaks, as a slow gene's cells do, and is no longer a plain difference
    /// between cells.
    /// </summary>
    public const double MostSkew = 1;
    public const double HeaviestTails = 0.5;
    public const double LightestTails = 4;

    private const double Fade = 4.2;
    private const double Reach = 5.6;
    private const int Oversampling = 4;

    private static readonly double[] Nodes = [.. Enumerable.Range(-35, 71).Select(node => node * Reach / 35)];
    private static readonly double[] Weights = Array.ConvertAll(Nodes, z => Density(z) / Nodes.Sum(Density));
    private static readonly FourierPlan Fourier = new(Oversampling * LawGrid.Sampled.Points);

    public static SkewedLaw Table { get; } = new();

    public static Func<Rng, double> Sampler(double[] shape)
    {
        var factor = Factor.Of(shape);
        return random => Math.Exp(factor.LogAt(DrawFadedNormal(random)));
    }

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape) => (Mean: 1, Scale: 1);

    protected override Complex[] Moments(double[] shape, LawGrid grid)
    {
        var factor = Factor.Of(shape);
        var points = Oversampling * grid.Points;
        var step = grid.Period / points;
        var folded = new Complex[points];
        var total = 0.0;

        // Far below the mean, the tilt leaves nothing.
        var first = (int)(Math.Max(factor.LogAt(-Reach), -22) / step) - 1;
        var last = (int)(Math.Min(factor.LogAt(Reach), 22) / step) + 1;
        for (var index = first; index <= last; index++)
        {
            var weight = factor.DensityAt(index * step) * Math.Exp(LawGrid.Tilt * index * step);
            folded[-index & (points - 1)] += weight;
            total += weight * Math.Exp((1 - LawGrid.Tilt) * index * step);
        }

        var fourier = grid == LawGrid.Sampled ? Fourier : new FourierPlan(points);
        fourier.Forward(folded);
        return [.. folded.Take(grid.Frequencies).Select(sum => total > 0 ? sum / total : Complex.One)];
    }

    private static double DrawFadedNormal(Rng random)
    {
        while (true)
        {
            var z = random.Normal();
            var isFaded = Math.Abs(z) > 2 && random.Exponential() < Math.Pow(z / Fade, 12);
            if (!isFaded)
            {
                return z;
            }
        }
    }

    /// <summary>Of Z, up to a constant.</summary>
    private static double Density(double z)
    {
        var fourth = z * z * z * z / Math.Pow(Fade, 4);
        return Math.Exp((-z * z / 2) - (fourth * fourth * fourth));
    }

    private readonly record struct Factor(double Skew, double Tails, double Width, double Offset)
    {
        /// <summary>ln(1 + CV²) rises with w, so bisection finds it.</summary>
        public static Factor Of(double[] shape)
        {
            var unit = new Factor(Skew: shape[1], Tails: Math.Exp(shape[2]), Width: 1, Offset: 0);
            var logs = Array.ConvertAll(Nodes, unit.LogAt);
            var wanted = Math.Log(1 + Math.Exp(2 * shape[0]));
            var lowLogWidth = -25.0;
            var highLogWidth = 6.0;
            var logMean = 0.0;
            for (var halving = 0; halving < 28; halving++)
            {
                var logWidth = (lowLogWidth + highLogWidth) / 2;
                var width = Math.Exp(logWidth);

                // Values are relative to the largest, so that none overflows.
                var mean = 0.0;
                var meanSquare = 0.0;
                for (var node = 0; node < logs.Length; node++)
                {
                    var value = Math.Exp(width * (logs[node] - logs[^1]));
                    mean += Weights[node] * value;
                    meanSquare += Weights[node] * value * value;
                }

                logMean = Math.Log(mean) + (width * logs[^1]);
                if (Math.Log(meanSquare / mean / mean) < wanted)
                {
                    lowLogWidth = logWidth;
                }
                else
                {
                    highLogWidth = logWidth;
                }
            }

            return unit with
            {
                Width = Math.Exp((lowLogWidth + highLogWidth) / 2),
                Offset = -logMean,
            };
        }

        public double LogAt(double z) => Offset + (Width * Math.Sinh((Math.Asinh(z) + Skew) / Tails));

        /// <summary>Of ln V, up to a constant.</summary>
        public double DensityAt(double log)
        {
            var x = (log - Offset) / Width;
            var z = Math.Sinh((Tails * Math.Asinh(x)) - Skew);
            return Math.Abs(z) > Reach ? 0 : Density(z) * Math.Sqrt((1 + (z * z)) / (1 + (x * x)));
        }
    }
}
