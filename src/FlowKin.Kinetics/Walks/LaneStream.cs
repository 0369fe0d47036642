using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>
/// Draws of one law, handed out eight at a time. They are made in batches, where a rejection sampler can drop its
/// rejects and close ranks instead of making seven lanes wait for the eighth.
/// </summary>
internal abstract class LaneStream(Rng seeds)
{
    protected const int Batch = 256;
    protected const int Lanes = 8;

    /// <summary>For each set of lanes, the shuffle that moves them to the front.</summary>
    private static readonly Vector256<int>[] Packings = [.. Enumerable.Range(0, 1 << Lanes).Select(Packing)];

    private readonly float[] _draws = new float[Batch + (2 * Lanes)];
    private LaneRng _random = new(seeds);
    private int _next = Batch;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Next()
    {
        if (_next == Batch)
        {
            _random = Fill(_draws, _random);
            _next = 0;
        }

        var draws = Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(_draws), (nuint)_next);
        _next += Lanes;
        return draws;
    }

    /// <summary>Writes at least <see cref="Batch"/> draws. The generator goes by value, to stay in registers.</summary>
    protected abstract LaneRng Fill(float[] draws, LaneRng random);

    /// <summary>Appends the accepted lanes, and returns the new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static int Keep(Vector256<float> proposed, Vector256<float> accepted, float[] draws, int count)
    {
        var lanes = accepted.ExtractMostSignificantBits();
        Vector256.ShuffleNative(proposed, Packings[lanes]).CopyTo(draws, count);
        return count + BitOperations.PopCount(lanes);
    }

    private static Vector256<int> Packing(int lanes) =>
        Vector256.Create<int>([.. Enumerable.Range(0, Lanes).OrderBy(lane => ~(lanes >> lane) & 1)]);
}
