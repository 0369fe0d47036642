using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

internal sealed class ExponentialStream(Rng seeds) : LaneStream(seeds)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Fill(ReadOnlySpan<Vector256<uint>> bits, Span<Vector256<float>> draws)
    {
        for (var i = 0; i < bits.Length; i++)
        {
            draws[i] = -LaneMath.Log(LaneRng.ToUniform(bits[i]));
        }

        return bits.Length * Lanes;
    }
}
