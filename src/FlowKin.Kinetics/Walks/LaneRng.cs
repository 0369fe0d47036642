using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>Eight streams of xoshiro128+ side by side. Its weak low bits are never used.</summary>
internal sealed class LaneRng(Rng seeds)
{
    /// <summary>Vectors in a batch.</summary>
    public const int Batch = 128;

    /// <summary>Of a table of equally likely values.</summary>
    public const int Strata = 1 << 14;

    private readonly Vector256<uint>[] _batch = new Vector256<uint>[Batch];
    private Vector256<uint> _a = Seed(seeds);
    private Vector256<uint> _b = Seed(seeds);
    private Vector256<uint> _c = Seed(seeds);
    private Vector256<uint> _d = Seed(seeds);

    /// <summary>The span is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Vector256<uint>> NextBatch()
    {
        var a = _a;
        var b = _b;
        var c = _c;
        var d = _d;
        foreach (ref var bits in _batch.AsSpan())
        {
            bits = a + d;
            var shifted = b << 9;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = (d << 11) | (d >>> 21);
        }

        _a = a;
        _b = b;
        _c = c;
        _d = d;
        return _batch;
    }

    /// <summary>Strictly between 0 and 1, from bits 9 to 31.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> ToUniform(Vector256<uint> bits) =>
        Vector256.ConvertToSingle(((bits >>> 8) | Vector256<uint>.One).AsInt32()) * (1f / (1 << 24));

    /// <summary>A fair coin as a mask, from bit 8, which <see cref="ToUniform"/> leaves alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> ToCoin(Vector256<uint> bits) => ((bits << 23).AsInt32() >> 31).AsSingle();

    /// <summary>Two places in such a table, from bits 18 to 31 and 4 to 17.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int First, int Second) ToStrata(uint bits) => ((int)(bits >> 18), (int)(bits >> 4) & (Strata - 1));

    private static Vector256<uint> Seed(Rng seeds) =>
        Vector256.Create(seeds.Bits(), seeds.Bits(), seeds.Bits(), seeds.Bits()).AsUInt32();
}
