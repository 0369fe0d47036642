using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Numerics;

/// <summary>
/// A partition of the whole line: n rising edges make n + 1 bins. The outer two are open-ended, so a value
/// that the detector clipped counts only as "beyond the last edge".
/// </summary>
public sealed class Bins(double[] edges)
{
    public ReadOnlySpan<double> Edges => edges;

    public int Count => edges.Length + 1;

    /// <summary>
    /// Bins of equal mass, with the outermost at each end halved again and again while it keeps
    /// <paramref name="fewest"/> values. No edge splits equal values: each falls midway between two distinct
    /// ones, so the steps of a log amplifier are bins like any other.
    /// </summary>
    /// <param name="integers">Puts every edge at a half-integer.</param>
    public static Bins OfEqualMass(
        ReadOnlySpan<double> sorted,
        int count,
        int tailHalvings,
        int fewest = 1,
        bool integers = false
    )
    {
        var evenLevels = Enumerable.Range(1, count - 1).Select(bin => (double)bin / count);
        var lowerTail = Enumerable.Range(1, tailHalvings).Select(halving => Math.Pow(0.5, halving) / count).ToArray();
        var upperTail = lowerTail.Select(level => 1 - level);
        double[] levels = [.. evenLevels, .. lowerTail, .. upperTail];
        var edges = new SortedSet<double>();
        foreach (var level in levels)
        {
            var rank = (int)Math.Round(level * sorted.Length);
            if (rank < fewest || rank > sorted.Length - fewest)
            {
                continue;
            }

            // Step off a run of ties towards the middle of the sample, so that a pile at either end stays whole.
            var step = level < 0.5 ? 1 : -1;
            while (rank > 0 && rank < sorted.Length && sorted[rank - 1] == sorted[rank])
            {
                rank += step;
            }

            if (rank > 0 && rank < sorted.Length)
            {
                var middle = (sorted[rank - 1] + sorted[rank]) / 2;
                edges.Add(integers ? Math.Floor(middle) + 0.5 : middle);
            }
        }

        return new Bins([.. edges]);
    }

    public int IndexOf(double value)
    {
        int low = 0;
        int length = edges.Length;
        if (length == 0)
        {
            return 0;
        }

        // A search without branches: the comparisons are as good as random, and would be mispredicted.
        while (length > 1)
        {
            var half = length >> 1;
            var isInUpperHalf = edges[low + half - 1] <= value;
            low += half & -(isInUpperHalf ? 1 : 0);
            length -= half;
        }

        return low + (edges[low] <= value ? 1 : 0);
    }

    public double[] Tally(ReadOnlySpan<double> values)
    {
        const int MostEdgesToCompare = 100;
        const int ValuesInCache = 2048;
        var counts = new double[Count];
        var compared = edges.Length is > 0 and <= MostEdgesToCompare ? values.Length / 4 * 4 : 0;
        for (var first = 0; first < compared; first += ValuesInCache)
        {
            TallyByComparing(values[first..Math.Min(first + ValuesInCache, compared)], counts);
        }

        foreach (var value in values[compared..])
        {
            counts[IndexOf(value)]++;
        }

        return counts;
    }

    /// <summary>The same for values in rising order, by a search for each edge.</summary>
    internal double[] TallySorted(ReadOnlySpan<double> sorted)
    {
        var counts = new double[Count];
        var rest = sorted;
        foreach (var (bin, edge) in edges.Index())
        {
            var below = 0;
            var above = rest.Length;
            while (below < above)
            {
                var middle = (below + above) / 2;
                (below, above) = rest[middle] < edge ? (middle + 1, above) : (below, middle);
            }

            counts[bin] = below;
            rest = rest[below..];
        }

        counts[^1] = rest.Length;
        return counts;
    }

    /// <summary>Counts the values at or above each edge, which for a few edges is quicker than a search for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TallyByComparing(ReadOnlySpan<double> values, double[] counts)
    {
        var blocks = MemoryMarshal.Cast<double, Vector256<double>>(values);
        counts[0] += values.Length;
        for (var first = 0; first < edges.Length; first += 2)
        {
            var lower = Vector256.Create(edges[first]);
            var upper = Vector256.Create(edges[Math.Min(first + 1, edges.Length - 1)]);

            // A comparison that holds gives −1.
            var aboveLower = Vector256<long>.Zero;
            var aboveUpper = Vector256<long>.Zero;
            foreach (var block in blocks)
            {
                aboveLower -= Vector256.LessThanOrEqual(lower, block).AsInt64();
                aboveUpper -= Vector256.LessThanOrEqual(upper, block).AsInt64();
            }

            MoveAbove(first, Vector256.Sum(aboveLower));
            if (first + 1 < edges.Length)
            {
                MoveAbove(first + 1, Vector256.Sum(aboveUpper));
            }
        }

        void MoveAbove(int edge, long count)
        {
            counts[edge] -= count;
            counts[edge + 1] += count;
        }
    }
}
