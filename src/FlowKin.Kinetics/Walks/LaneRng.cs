using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>Eight streams of xoshiro128+ side by side. Its weak low bits are never used.</summary>
internal struct LaneRng
{
    private Vector256<uint> _a, _b, _c, _d;

    public LaneRng(Rng seeds)
    {
        _a = Seed(seeds);
        _b = Seed(seeds);
        _c = Seed(seeds);
        _d = Seed(seeds);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<uint> Bits()
    {
        var result = _a + _d;
        var shifted = _b << 9;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = (_d << 11) | (_d >>> 21);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Uniform() => ToUniform(Bits());

    /// <summary>Strictly between 0 and 1, from bits 9 to 31.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> ToUniform(Vector256<uint> bits) =>
        Vector256.ConvertToSingle(((bits >>> 8) | Vector256<uint>.One).AsInt32()) * (1f / (1 << 24));

    /// <summary>A fair coin as a mask, from bit 8, which <see cref="ToUniform"/> leaves alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> ToCoin(Vector256<uint> bits) => ((bits << 23).AsInt32() >> 31).AsSingle();

    private static Vector256<uint> Seed(Rng seeds) => Vector256.Create(seeds.Bits(), seeds.Bits(), seeds.Bits(), seeds.Bits()).AsUInt32();
}
