using FlowKin.Flows;
using FlowKin.Numerics;

namespace FlowKin.Training;

/// <summary>
/// A histogram of many cells at one θ. Cells are far cheaper than passes through the network, so one pass serves them
/// all.
/// </summary>
/// <param name="Edges">On the flow's standard scale.</param>
/// <param name="Shares">Of the cells, in each bin.</param>
public sealed record TrainingExample(double[] Features, float[] Edges, float[] Shares)
{
    /// <summary>How many cells only place the edges. Edges fitted to the counted cells would bias the tails.</summary>
    public const int PlacingCells = 192;

    private const int Quantiles = 28;
    private const int EvenEdges = 12;
    private const int TailEdges = 6;

    public static TrainingExample FromBins(double[] features, Bins bins, double[] counts, IntensityScale scale)
    {
        var total = counts.Sum();
        var standardEdges = bins.Edges.ToArray().Select(scale.ToStandard);
        return new TrainingExample(
            features,
            Edges: [.. standardEdges.Select(edge => (float)Math.Clamp(edge, -1e3, 1e3))],
            Shares: [.. counts.Select(count => (float)(count / total))]
        );
    }

    /// <param name="cells">More than <see cref="PlacingCells"/>. They are reordered.</param>
    public static TrainingExample FromCells(double[] features, Span<double> cells, IntensityScale scale, bool integers)
    {
        var placing = cells[..PlacingCells];
        placing.Sort();
        var edges = PlaceEdges(placing, scale);
        if (integers)
        {
            for (var i = 0; i < edges.Length; i++)
            {
                edges[i] = Math.Max(Math.Floor(edges[i]), 0) + 0.5;
            }
        }

        Array.Sort(edges);
        var bins = new Bins(edges);
        return FromBins(features, bins, bins.Tally(cells[PlacingCells..]), scale);
    }

    /// <summary>
    /// Quantiles for the bulk, even steps for the gaps between peaks, and growing steps beyond either end.
    /// </summary>
    private static double[] PlaceEdges(ReadOnlySpan<double> sorted, IntensityScale scale)
    {
        var edges = new List<double>(Quantiles + EvenEdges + (2 * TailEdges) + 3) { sorted[1], sorted[^2] };
        for (var i = 0; i <= Quantiles; i++)
        {
            edges.Add(sorted[4 + (i * (sorted.Length - 9) / Quantiles)]);
        }

        double low = scale.ToStandard(sorted[0]);
        double high = scale.ToStandard(sorted[^1]);
        var range = Math.Max(high - low, 1e-3);
        for (var i = 0; i < EvenEdges; i++)
        {
            edges.Add(scale.ToIntensity(low + (range * i / (EvenEdges - 1))));
        }

        void AddTail(double end, double innerCell, int direction)
        {
            var distance = Math.Max(Math.Abs(end - scale.ToStandard(innerCell)), range / 100) / 5;
            for (var i = 0; i < TailEdges; i++)
            {
                edges.Add(scale.ToIntensity(end + (direction * Math.Min(distance, 40 / scale.Spread))));
                distance *= 2.1;
            }
        }

        AddTail(end: low, innerCell: sorted[8], direction: -1);
        AddTail(end: high, innerCell: sorted[^9], direction: 1);

        return [.. edges];
    }
}
