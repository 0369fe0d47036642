using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>
/// ρ or 1 − ρ with ρ ~ Beta(6, 14), from a table of 16,384 equally likely values. That is within a KS distance of
/// 6e-5 of the law, and each cell mixes a dozen of them.
/// </summary>
internal sealed class BuddingStream(Rng seeds) : LaneStream(seeds)
{
    private static readonly float[] Table = Tabulate();

    private readonly float[] _shares = Table;

    /// <summary>The quantiles of ρ in rising order, and then 1 less each.</summary>
    internal static IReadOnlyList<float> Shares => Table;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Fill(ReadOnlySpan<Vector256<uint>> bits, Span<Vector256<float>> draws)
    {
        var words = MemoryMarshal.Cast<Vector256<uint>, uint>(bits[..(bits.Length / 2)]);
        var flat = MemoryMarshal.Cast<Vector256<float>, float>(draws);
        var shares = _shares;
        for (var i = 0; i < words.Length; i++)
        {
            var (first, second) = LaneRng.ToStrata(words[i]);
            flat[2 * i] = shares[first];
            flat[(2 * i) + 1] = shares[second];
        }

        return flat.Length;
    }

    /// <summary>By Newton's method, each from the quantile before. The first start lies just above its root.</summary>
    private static float[] Tabulate()
    {
        const int Count = LaneRng.Strata / 2;
        var shares = new float[LaneRng.Strata];
        var share = 0.04;
        for (var stratum = 0; stratum < Count; stratum++)
        {
            var isInATail = stratum is < 50 or > Count - 50;
            for (var step = 0; step < (isInATail ? 8 : 2); step++)
            {
                var (below, density) = BetaAt(share);
                share -= (below - ((stratum + 0.5) / Count)) / density;
            }

            shares[stratum] = (float)share;
            shares[Count + stratum] = (float)(1 - share);
        }

        return shares;
    }

    /// <summary>ρ is the sixth least of 19 uniforms, so it lies above x if at most five of those lie below.</summary>
    private static (double Below, double Density) BetaAt(double x)
    {
        var binomial = 1.0;
        for (var factor = 0; factor < 19; factor++)
        {
            binomial *= 1 - x;
        }

        var above = 0.0;
        for (var count = 0; count <= 5; count++)
        {
            above += binomial;
            binomial *= (19.0 - count) / (count + 1) * x / (1 - x);
        }

        return (1 - above, Density: 6 * binomial / x);
    }
}
