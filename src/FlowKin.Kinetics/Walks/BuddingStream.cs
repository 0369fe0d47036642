using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>
/// ρ or 1 − ρ with ρ ~ Beta(6, 14), by rejection and without a logarithm. A quartic maps a uniform u to ρ, lingering
/// near the mode; the proposal is kept in proportion to ρ^5·(1 − ρ)^13·dρ/du, which 57% are.
/// </summary>
internal sealed class BuddingStream(Rng seeds) : LaneStream(seeds)
{
    /// <summary>Just above the largest height that <see cref="Propose"/> returns.</summary>
    internal const float Ceiling = 1.081e-5f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static (Vector256<float> Share, Vector256<float> Height) Propose(Vector256<float> u)
    {
        var share = u * LaneMath.Term(1.25f, u, LaneMath.Term(-1.875f, u, LaneMath.Term(0.875f, u, Vector256.Create(0.75f))));
        var slope = LaneMath.Term(1.25f, u, LaneMath.Term(-3.75f, u, LaneMath.Term(2.625f, u, Vector256.Create(3f))));
        var rest = Vector256<float>.One - share;

        // ρ^5·(1 − ρ)^13 = (ρ·(1 − ρ)³)⁴·ρ·(1 − ρ). The floor keeps the powers clear of subnormal numbers, which are slow.
        var both = share * rest;
        var root = Vector256.MaxNative(both * rest * rest, Vector256.Create(1e-6f));
        var square = root * root;
        return (share, square * square * both * slope);
    }

    protected override LaneRng Fill(float[] draws, LaneRng random)
    {
        var count = 0;
        while (count < Batch)
        {
            var bits = random.Bits();
            var (share, height) = Propose(LaneRng.ToUniform(bits));
            var either = Vector256.ConditionalSelect(LaneRng.ToCoin(bits), share, Vector256<float>.One - share);
            count = Keep(either, Vector256.LessThan(random.Uniform() * Ceiling, height), draws, count);
        }

        return random;
    }
}
