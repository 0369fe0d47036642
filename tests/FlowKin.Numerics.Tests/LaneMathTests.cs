using System.Runtime.Intrinsics;

namespace FlowKin.Numerics.Tests;

public class LaneMathTests
{
    /// <summary>The spacing of single-precision numbers just above 1.</summary>
    private const double Ulp = 1.0 / (1 << 23);

    [Fact]
    public void Log_is_right_to_single_precision_even_beside_one()
    {
        var besideOne = Enumerable.Range(-100, 201).Select(step => (float)(1 + (step * Ulp)));
        foreach (var x in Grid(-40, 40).Select(MathF.Exp).Concat(besideOne))
        {
            Assert.Equal(Math.Log(x), LaneMath.Log(Vector256.Create(x))[0], 3 * Ulp * Math.Abs(Math.Log(x)));
        }
    }

    [Fact]
    public void Exp_is_right_to_single_precision()
    {
        foreach (var x in Grid(-40, 0))
        {
            Assert.Equal(1, LaneMath.Exp(Vector256.Create(x))[0] / Math.Exp(x), 3 * Ulp);
        }
    }

    [Fact]
    public void Exp_never_becomes_subnormal() => Assert.True(float.IsNormal(LaneMath.Exp(Vector256.Create(-500f))[0]));

    [Fact]
    public void Sine_and_cosine_are_right_to_single_precision()
    {
        foreach (var angle in Grid(-Math.PI / 2, Math.PI / 2))
        {
            var (sin, cos) = LaneMath.SinCos(Vector256.Create(angle));
            Assert.Equal(Math.Sin(angle), sin[0], 4 * Ulp);
            Assert.Equal(Math.Cos(angle), cos[0], 4 * Ulp);
        }
    }

    private static IEnumerable<float> Grid(double from, double to) =>
        Enumerable.Range(0, 20_001).Select(step => (float)(from + ((to - from) * step / 20_000)));
}
