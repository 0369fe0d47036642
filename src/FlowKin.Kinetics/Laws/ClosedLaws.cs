using System.Numerics;
using FlowKin.Numerics;
using MathNet.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>A law whose moments have a closed form, and fall steadily with the frequency.</summary>
internal abstract class ClosedLaw(params TabulatedLaw.Axis[] axes) : TabulatedLaw(axes)
{
    protected sealed override Complex[] Moments(double[] shape, LawGrid grid)
    {
        var (mean, scale) = Size(shape);
        var logMean = Math.Log(mean);
        var logScale = Math.Log(scale);
        var logMoment = LogMoments(shape);
        var moments = new Complex[grid.Frequencies];
        for (var k = 0; k < moments.Length; k++)
        {
            var s = grid.Exponent(k);
            moments[k] = Complex.Exp(logMoment(s) - logMean - ((s - 1) * logScale));
            var stillMatters = moments[k].Magnitude > 1e-7;
            if (!stillMatters)
            {
                break;
            }
        }

        return moments;
    }

    /// <summary>ln E X^s.</summary>
    protected abstract Func<Complex, Complex> LogMoments(double[] shape);
}

/// <summary>Beta(a, b). Its shape is ln a and ln b.</summary>
internal sealed class BetaLaw()
    : ClosedLaw(new Axis(Lowest: -16, Highest: 10, Step: 0.15), new Axis(Lowest: -16, Highest: 10, Step: 0.2))
{
    public static BetaLaw Table { get; } = new();

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape)
    {
        var a = Math.Exp(shape[0]);
        var b = Math.Exp(shape[1]);
        return (Mean: a / (a + b), Scale: (a + 1) / (a + b + 1));
    }

    protected override Func<Complex, Complex> LogMoments(double[] shape)
    {
        var a = Math.Exp(shape[0]);
        var b = Math.Exp(shape[1]);
        var sum = a + b;
        var constant = SpecialFunctions.GammaLn(sum) - SpecialFunctions.GammaLn(a);
        return s => ComplexFunctions.GammaLn(a + s) - ComplexFunctions.GammaLn(sum + s) + constant;
    }
}

/// <summary>Gamma with mean 1. Its shape is ln k.</summary>
internal sealed class GammaLaw() : ClosedLaw(new Axis(Lowest: -8, Highest: 14, Step: 0.08))
{
    public static GammaLaw Table { get; } = new();

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape) =>
        (Mean: 1, Scale: 1 + Math.Exp(-shape[0]));

    protected override Func<Complex, Complex> LogMoments(double[] shape)
    {
        var logK = shape[0];
        var k = Math.Exp(logK);
        var constant = SpecialFunctions.GammaLn(k);
        return s => ComplexFunctions.GammaLn(k + s) - constant - (s * logK);
    }
}
