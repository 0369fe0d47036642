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
        var shareOverU = LaneMath.Term(0.875f, u, Vector256.Create(0.75f));
        shareOverU = LaneMath.Term(-1.875f, u, shareOverU);
        shareOverU = LaneMath.Term(1.25f, u, shareOverU);
        var share = u * shareOverU;

        var slope = LaneMath.Term(2.625f, u, Vector256.Create(3f));
        slope = LaneMath.Term(-3.75f, u, slope);
        slope = LaneMath.Term(1.25f, u, slope);
        var rest = Vector256<float>.One - share;

        // ρ^5·(1 − ρ)^13 = (ρ·(1 − ρ)³)⁴·ρ·(1 − ρ). The floor keeps the powers clear of subnormal numbers, which are
        // slow.
        var both = share * rest;
        var root = Vector256.MaxNative(both * rest * rest, Vector256.Create(1e-6f));
        var square = root * root;
        return (share, square * square * both * slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Fill(ReadOnlySpan<Vector256<uint>> bits, Span<Vector256<float>> draws)
    {
        var half = bits.Length / 2;
        for (var i = 0; i < half; i++)
        {
            var proposal = Propose(LaneRng.ToUniform(bits[i]));
            draws[i] = proposal.Share;
            draws[half + i] = proposal.Height;
        }

        var count = 0;
        for (var i = 0; i < half; i++)
        {
            var share = draws[i];
            var height = draws[half + i];
            var judge = bits[half + i];
            var either = Vector256.ConditionalSelect(LaneRng.ToCoin(judge), share, Vector256<float>.One - share);
            var accepted = Vector256.LessThan(LaneRng.ToUniform(judge) * Ceiling, height);
            count = Keep(either, accepted, draws, count);
        }

        return count;
    }
}
