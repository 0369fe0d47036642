using System.Numerics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// A factor V of mean 1 with ln V = w·sinh((asinh Z + ε)/δ) + constant (Jones and Pewsey 2009). Z is normal, but fades out
/// beyond 4.2, so that no moment rests on cells too rare to see. Its shape is the logarithm of its CV, ε and ln δ.
/// </summary>
internal sealed class SkewedLaw()
    : TabulatedLaw(
        new Axis(-7, 3.7, Step: 0.12),
        new Axis(-MostSkew, MostSkew, Step: 0.12),
        new Axis(Math.Log(HeaviestTails), Math.Log(LightestTails), Step: 0.1)
    )
{
    /// <summary>With more skew the factor itself has two peaks, as a slow gene's cells do, and is no longer a plain difference between cells.</summary>
    public const double MostSkew = 1,
        HeaviestTails = 0.5,
        LightestTails = 4;

    private const double Fade = 4.2,
        Reach = 5.6;
    private const int Oversampling = 4;

    private static readonly double[] Nodes = [.. Enumerable.Range(-35, 71).Select(node => node * Reach / 35)];
    private static readonly double[] Weights = Array.ConvertAll(Nodes, z => Density(z) / Nodes.Sum(Density));
    private static readonly FourierPlan Fourier = new(Oversampling * LawGrid.Sampled.Points);

    public static SkewedLaw Table { get; } = new();

    public static Func<Rng, double> Sampler(double[] shape)
    {
        var factor = Factor.Of(shape);
        return random =>
        {
            double z;
            do
            {
                z = random.Normal();
            } while (Math.Abs(z) > 2 && random.Exponential() < Math.Pow(z / Fade, 12));
            return Math.Exp(factor.LogAt(z));
        };
    }

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape) => (1, 1);

    protected override Complex[] Moments(double[] shape, LawGrid grid)
    {
        var (factor, points) = (Factor.Of(shape), Oversampling * grid.Points);
        var (step, folded, total) = (grid.Period / points, new Complex[points], 0.0);

        // Far below the mean, the tilt leaves nothing.
        var (first, last) = (
            (int)(Math.Max(factor.LogAt(-Reach), -22) / step) - 1,
            (int)(Math.Min(factor.LogAt(Reach), 22) / step) + 1
        );
        for (var index = first; index <= last; index++)
        {
            var weight = factor.DensityAt(index * step) * Math.Exp(LawGrid.Tilt * index * step);
            folded[-index & (points - 1)] += weight;
            total += weight * Math.Exp((1 - LawGrid.Tilt) * index * step);
        }

        (grid == LawGrid.Sampled ? Fourier : new FourierPlan(points)).Forward(folded);
        return [.. folded.Take(grid.Frequencies).Select(sum => total > 0 ? sum / total : Complex.One)];
    }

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
            var unit = new Factor(shape[1], Math.Exp(shape[2]), Width: 1, Offset: 0);
            var (logs, wanted) = (Array.ConvertAll(Nodes, unit.LogAt), Math.Log(1 + Math.Exp(2 * shape[0])));
            var (low, high, logMean) = (-25.0, 6.0, 0.0);
            for (var halving = 0; halving < 28; halving++)
            {
                double width = Math.Exp((low + high) / 2),
                    first = 0,
                    second = 0;
                for (var node = 0; node < logs.Length; node++)
                {
                    var value = Math.Exp(width * (logs[node] - logs[^1]));
                    (first, second) = (first + (Weights[node] * value), second + (Weights[node] * value * value));
                }

                logMean = Math.Log(first) + (width * logs[^1]);
                (low, high) =
                    Math.Log(second / first / first) < wanted ? ((low + high) / 2, high) : (low, (low + high) / 2);
            }

            return unit with
            {
                Width = Math.Exp((low + high) / 2),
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
