using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>
/// Draws of one law, handed out up to eight at a time. They are made in batches, where a rejection sampler can drop its
/// rejects and close ranks instead of making seven lanes wait for the eighth. A batch takes several short passes,
/// because a processor overlaps the turns of a short loop but not those of a long one.
/// </summary>
internal abstract class LaneStream(Rng seeds)
{
    public const int Lanes = 8;
    public const uint EveryLane = (1 << Lanes) - 1;
    public const int MostReserved = 512;

    // For each set of lanes, the shuffle that moves them to the front, and the one that moves them back.
    private static readonly Vector256<int>[] Packings = Shuffles(Packing);
    private static readonly Vector256<int>[] Spreadings = Shuffles(Spreading);

    // Reading a static field would cost a check of the class's initialisation in every loop.
    private readonly Vector256<int>[] _packings = Packings;
    private readonly Vector256<int>[] _spreadings = Spreadings;
    private readonly Vector256<float>[] _draws = new Vector256<float>[(MostReserved / Lanes) + LaneRng.Batch];
    private readonly LaneRng _random = new(seeds);
    private int _next;
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Next()
    {
        Reserve(Lanes);
        return Take(EveryLane);
    }

    /// <summary>
    /// Makes sure of this many draws, at most <see cref="MostReserved"/>, so that a loop can <see cref="Take"/> them
    /// with no call in it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reserve(int wanted)
    {
        while (_count - _next < wanted)
        {
            // Whole vectors are carried over. The few draws dropped were never looked at, so nothing is biased.
            var carried = (_count - _next) / Lanes;
            var flat = MemoryMarshal.Cast<Vector256<float>, float>(_draws.AsSpan());
            flat.Slice(_next, carried * Lanes).CopyTo(flat);
            var fresh = Fill(_random.NextBatch(), _draws.AsSpan(carried, LaneRng.Batch));
            _count = (carried * Lanes) + fresh;
            _next = 0;
        }
    }

    /// <summary>Fresh draws in the lanes whose bits are set. The other lanes hold nothing of use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Take(uint lanes)
    {
        ref var firstDraw = ref Unsafe.As<Vector256<float>, float>(ref MemoryMarshal.GetArrayDataReference(_draws));
        var draws = Vector256.LoadUnsafe(ref firstDraw, (nuint)_next);
        _next += BitOperations.PopCount(lanes);
        return Vector256.ShuffleNative(draws, _spreadings[lanes]);
    }

    /// <summary>Turns random bits into draws, and returns how many. The two spans are equally long.</summary>
    protected abstract int Fill(ReadOnlySpan<Vector256<uint>> bits, Span<Vector256<float>> draws);

    /// <summary>
    /// Appends the accepted lanes, and returns the new count. It overwrites eight places, whatever it keeps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Keep(Vector256<float> proposed, Vector256<float> accepted, Span<Vector256<float>> draws, int count)
    {
        var lanes = accepted.ExtractMostSignificantBits();
        var packed = Vector256.ShuffleNative(proposed, _packings[lanes]);
        ref var firstDraw = ref Unsafe.As<Vector256<float>, float>(ref draws[0]);
        packed.StoreUnsafe(ref firstDraw, (nuint)count);
        return count + BitOperations.PopCount(lanes);
    }

    private static Vector256<int>[] Shuffles(Func<int, IEnumerable<int>> sources) =>
        [.. Enumerable.Range(0, 1 << Lanes).Select(lanes => Vector256.Create<int>([.. sources(lanes)]))];

    private static IEnumerable<int> Packing(int lanes) =>
        Enumerable.Range(0, Lanes).OrderBy(lane => ~(lanes >> lane) & 1);

    private static IEnumerable<int> Spreading(int lanes) =>
        Enumerable.Range(0, Lanes).Select(lane => int.PopCount(lanes & ((1 << lane) - 1)));
}

internal sealed class UniformStream(Rng seeds) : LaneStream(seeds)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Fill(ReadOnlySpan<Vector256<uint>> bits, Span<Vector256<float>> draws)
    {
        for (var i = 0; i < bits.Length; i++)
        {
            draws[i] = LaneRng.ToUniform(bits[i]);
        }

        return bits.Length * Lanes;
    }
}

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
