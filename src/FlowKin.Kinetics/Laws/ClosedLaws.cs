using System.Numerics;
using FlowKin.Numerics;
using MathNet.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>A law whose moments have a closed form, and fall steadily with the frequency.</summary>
internal abstract class ClosedLaw(params TabulatedLaw.Axis[] axes) : TabulatedLaw(axes)
{
    protected sealed override Complex[] Moments(double[] shape, LawGrid grid)
    {
        var ((mean, scale), logMoment) = (Size(shape), LogMoments(shape));
        var (logMean, logScale, moments) = (Math.Log(mean), Math.Log(scale), new Complex[grid.Frequencies]);
        for (var k = 0; k < moments.Length && (k == 0 || moments[k - 1].Magnitude > 1e-7); k++)
        {
            moments[k] = Complex.Exp(logMoment(grid.Exponent(k)) - logMean - ((grid.Exponent(k) - 1) * logScale));
        }

        return moments;
    }

    /// <summary>ln E X^s.</summary>
    protected abstract Func<Complex, Complex> LogMoments(double[] shape);
}

/// <summary>Beta(a, b). Its shape is ln a and ln b.</summary>
internal sealed class BetaLaw() : ClosedLaw(new Axis(-16, 10, Step: 0.15), new Axis(-16, 10, Step: 0.2))
{
    public static BetaLaw Table { get; } = new();

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape)
    {
        var (a, b) = (Math.Exp(shape[0]), Math.Exp(shape[1]));
        return (a / (a + b), (a + 1) / (a + b + 1));
    }

    protected override Func<Complex, Complex> LogMoments(double[] shape)
    {
        var (a, sum) = (Math.Exp(shape[0]), Math.Exp(shape[0]) + Math.Exp(shape[1]));
        var constant = SpecialFunctions.GammaLn(sum) - SpecialFunctions.GammaLn(a);
        return s => ComplexFunctions.GammaLn(a + s) - ComplexFunctions.GammaLn(sum + s) + constant;
    }
}

/// <summary>Gamma with mean 1. Its shape is ln k.</summary>
internal sealed class GammaLaw() : ClosedLaw(new Axis(-8, 14, Step: 0.08))
{
    public static GammaLaw Table { get; } = new();

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape) => (1, 1 + Math.Exp(-shape[0]));

    protected override Func<Complex, Complex> LogMoments(double[] shape)
    {
        var constant = SpecialFunctions.GammaLn(Math.Exp(shape[0]));
        return s => ComplexFunctions.GammaLn(Math.Exp(shape[0]) + s) - constant - (s * shape[0]);
    }
}
