using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Flows;

/// <summary>
/// The standard normal at eight scores. Its CDF is a step and a tail, which are kept apart so that single precision
/// loses nothing near 1.
/// </summary>
/// <param name="Score">Brought within ±8, beyond which nothing is left of the tail.</param>
/// <param name="Step">0 below zero, and else 1.</param>
internal readonly record struct NormalAt(
    Vector256<float> Score,
    Vector256<float> Step,
    Vector256<float> Tail,
    Vector256<float> Density
)
{
    /// <summary>Formula 26.2.17 of Abramowitz and Stegun: right to 7.5e-8, and with a Gaussian tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NormalAt Of(Vector256<float> scores)
    {
        var z = Vector256.ClampNative(scores, Vector256.Create(-8f), Vector256.Create(8f));
        var t = Vector256<float>.One / LaneMath.Term(1, Vector256.Abs(z), Vector256.Create(0.2316419f));
        var series = LaneMath.Term(-1.821255978f, t, Vector256.Create(1.330274429f));
        series = LaneMath.Term(1.781477937f, t, series);
        series = LaneMath.Term(-0.356563782f, t, series);
        series = LaneMath.Term(0.319381530f, t, series);
        var density = LaneMath.Exp(z * z * -0.5f) * 0.39894228f;
        var isAbove = Vector256.GreaterThanOrEqual(z, Vector256<float>.Zero);
        var tail = (t * series * density) ^ (isAbove & Vector256.Create(-0f));
        return new NormalAt(z, Step: isAbove & Vector256<float>.One, tail, density);
    }
}
