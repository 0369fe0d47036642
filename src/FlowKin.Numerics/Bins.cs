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
        var counts = new double[Count];
        foreach (var value in values)
        {
            counts[IndexOf(value)]++;
        }

        return counts;
    }
}
