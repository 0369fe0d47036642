using System.Numerics;

namespace FlowKin.Numerics;

/// <summary>What the runtime and Math.NET lack.</summary>
internal static class ComplexFunctions
{
    /// <summary>
    /// Stirling's series, after a shift to a real part of 12. The imaginary part is right up to a multiple of 2π.
    /// </summary>
    public static Complex GammaLn(Complex x)
    {
        var product = Complex.One;
        while (x.Real < 12)
        {
            product *= x;
            x += 1;
        }

        var inverse = 1 / x;
        var square = inverse * inverse;
        var series = (1.0 / 1680) - (square / 1188);
        series = (1.0 / 1260) - (square * series);
        series = (1.0 / 360) - (square * series);
        series = (1.0 / 12) - (square * series);
        series = inverse * series;
        return ((x - 0.5) * Complex.Log(x)) - x + (Math.Log(2 * Math.PI) / 2) + series - Complex.Log(product);
    }
}
