namespace FlowKin.Cytometry;

/// <summary>
/// Keeps single beads: they are all of one size, so they form the tightest cluster in each scatter feature.
/// </summary>
internal static class BeadGate
{
    private const double Deviations = 3.5;

    /// <summary>The central quarter of a normal distribution is this many standard deviations wide.</summary>
    private const double QuarterWidth = 0.6373;

    /// <summary>On a coarse scale a quarter of the beads can share one value.</summary>
    private const double SmallestDeviation = 0.01;

    public static double[] Fluorescence(EventColumns events)
    {
        var rows = Enumerable.Range(0, events.Count).Where(events.IsValid).ToArray();
        if (rows.Length == 0)
        {
            return [];
        }

        foreach (var feature in events.ScatterFeatures())
        {
            var (centre, width) = OrderStatistics.DensestInterval(rows.Select(feature), share: 0.25);
            var reach = Deviations * Math.Max(width / QuarterWidth, SmallestDeviation);
            rows = Array.FindAll(rows, row => feature(row) == centre || Math.Abs(feature(row) - centre) <= reach);
        }

        return Array.ConvertAll(rows, row => events.Fluorescence[row]);
    }
}
