using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Numerics;

/// <summary>
/// Series that are right to single precision. They use only operations that IEEE 754 fixes to the bit, the fused
/// multiply-add among them. So a seed gives the same cells on every processor, which the runtime's own vector functions
/// do not promise.
/// </summary>
internal static class LaneMath
{
    /// <summary>For positive x = 2^e·m with m within √2 of 1: ln x = e·ln 2 + 2·atanh((m − 1)/(m + 1)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Log(Vector256<float> x)
    {
        const int RootHalfBits = 0x3F3504F3;
        var exponent = (x.AsInt32() - Vector256.Create(RootHalfBits)) >> 23;
        var mantissa = (x.AsInt32() - (exponent << 23)).AsSingle();
        var t = (mantissa - Vector256<float>.One) / (mantissa + Vector256<float>.One);
        var square = t * t;
        var series = Term(2f / 7, square, Vector256.Create(2f / 9));
        series = Term(2f / 5, square, series);
        series = Term(2f / 3, square, series);
        series = Term(2, square, series);
        return Vector256.FusedMultiplyAdd(t, series, Vector256.ConvertToSingle(exponent) * 0.69314718f);
    }

    /// <summary>
    /// For x ≤ 0, as 2^n·exp(r) with |r| ≤ ln 2/2. It never falls below exp(−40), to stay clear of subnormal numbers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Exp(Vector256<float> x)
    {
        x = Vector256.MaxNative(x, Vector256.Create(-40f));
        var twos = Vector256.Round(x * 1.44269504f);
        var r = Vector256.FusedMultiplyAdd(twos, Vector256.Create(-0.69314718f), x);
        var series = Term(1f / 720, r, Vector256.Create(1f / 5040));
        series = Term(1f / 120, r, series);
        series = Term(1f / 24, r, series);
        series = Term(1f / 6, r, series);
        series = Term(1f / 2, r, series);
        series = Term(1, r, series);
        series = Term(1, r, series);
        return (series.AsInt32() + (Vector256.ConvertToInt32Native(twos) << 23)).AsSingle();
    }

    /// <summary>For angles within π/2 of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector256<float> Sin, Vector256<float> Cos) SinCos(Vector256<float> angle)
    {
        var half = angle * 0.5f;
        var square = half * half;
        var series = Term(-1f / 5040, square, Vector256.Create(1f / 362880));
        series = Term(1f / 120, square, series);
        series = Term(-1f / 6, square, series);
        series = Term(1, square, series);
        var sin = half * series;
        var cos = Vector256.Sqrt(Vector256<float>.One - (sin * sin));
        return (2 * sin * cos, (cos - sin) * (cos + sin));
    }

    /// <summary>One step of Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Term(float coefficient, Vector256<float> x, Vector256<float> higher) =>
        Vector256.FusedMultiplyAdd(x, higher, Vector256.Create(coefficient));
}
