using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>Standard normals, by Box and Muller's method. None lies beyond 5.8.</summary>
internal sealed class NormalStream(Rng seeds) : LaneStream(seeds)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ReadOnlySpan<Vector256<uint>> bits, Span<Vector256<float>> draws)
    {
        for (var i = 0; i < bits.Length; i += 2)
        {
            draws[i] = Vector256.Sqrt(-2 * LaneMath.Log(LaneRng.ToUniform(bits[i])));
        }

        for (var i = 0; i < bits.Length; i += 2)
        {
            var radius = draws[i];
            var turn = bits[i + 1];
            var angle = (LaneRng.ToUniform(turn) - Vector256.Create(0.5f)) * MathF.PI;
            var (sin, cos) = LaneMath.SinCos(angle);
            draws[i] = radius * sin;
            draws[i + 1] = radius * Vector256.ConditionalSelect(LaneRng.ToCoin(turn), cos, -cos);
        }
    }

    protected override int Fill(ReadOnlySpan<Vector256<uint>> bits, Span<Vector256<float>> draws)
    {
        Write(bits, draws);
        return bits.Length * Lanes;
    }
}
