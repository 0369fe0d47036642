using System.Numerics;
using FlowKin.Numerics;
using MathNet.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// A factor V of mean 1 with ln V = (w/q)·ln G + constant, for G ~ Gamma(1/q²) (Prentice 1974). It is lognormal at q =
/// 0, Gamma at q = w and Weibull at q = 1, and a negative q skews it upwards. Its shape is the logarithm of its CV, and
/// q.
/// </summary>
internal sealed class GeneralisedGammaLaw()
    : ClosedLaw(new Axis(Lowest: -7, Highest: 3.7, Step: 0.1), new Axis(-MostSkew, MostSkew, Step: 0.12))
{
    public const double MostSkew = 1.5;

    /// <summary>Nearer to zero, the formulas lose more digits than the law changes.</summary>
    private const double LeastSkew = 2e-3;

    public static GeneralisedGammaLaw Table { get; } = new();

    public static Func<Rng, double> Sampler(double[] shape)
    {
        var (k, power, logMean) = Solved(shape);
        return random => Math.Exp((power * Math.Log(random.Gamma(k))) - logMean);
    }

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape) => (Mean: 1, Scale: 1);

    protected override Func<Complex, Complex> LogMoments(double[] shape)
    {
        var (k, power, logMean) = Solved(shape);
        var constant = SpecialFunctions.GammaLn(k);
        return s => ComplexFunctions.GammaLn(k + (power * s)) - constant - (s * logMean);
    }

    /// <summary>V = G^power over its mean. The variation rises with the power's size, so bisection finds it.</summary>
    private static (double K, double Power, double LogMean) Solved(double[] shape)
    {
        var logVariation = shape[0];
        var skew = Math.CopySign(Math.Max(Math.Abs(shape[1]), LeastSkew), shape[1]);
        var k = 1 / (skew * skew);
        double LogMoment(double power) => SpecialFunctions.GammaLn(k + power) - SpecialFunctions.GammaLn(k);

        // ln(1 + CV²) = ln E V² − 2·ln E V.
        var wanted = Math.Log(1 + Math.Exp(2 * logVariation));
        var nearPower = 0.0;
        var farPower = skew > 0 ? 100 / skew : -k / 2;
        for (var halving = 0; halving < 45; halving++)
        {
            var middle = (nearPower + farPower) / 2;
            var reached = LogMoment(2 * middle) - (2 * LogMoment(middle));
            if (reached < wanted)
            {
                nearPower = middle;
            }
            else
            {
                farPower = middle;
            }
        }

        return (K: k, Power: nearPower, LogMean: LogMoment(nearPower));
    }
}
