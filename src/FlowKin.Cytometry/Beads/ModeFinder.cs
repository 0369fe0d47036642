namespace FlowKin.Cytometry;

/// <summary>Finds the modes of the smoothed histogram that counting noise cannot explain.</summary>
internal static class ModeFinder
{
    private const double SmallestBandwidth = 0.02;
    private const double Significance = 3.5;

    /// <summary>A Gaussian falls to half its height at √(2·ln 2) standard deviations.</summary>
    private const double HalfWidth = 1.1774;

    /// <summary>Modes from dim to bright, in units of position.</summary>
    public static Bump[] Find(BeadSignals signals)
    {
        var bandwidth = Math.Max(SmallestBandwidth, signals.Step) / signals.BinWidth;
        var heights = Smooth(signals, bandwidth);
        var modes = new List<Bump>();
        for (var bin = 1; bin < heights.Length - 1; bin++)
        {
            var height = heights[bin];
            if (height <= heights[bin - 1] || height < heights[bin + 1])
            {
                continue;
            }

            var saddle = Math.Max(Saddle(heights, bin, direction: -1), Saddle(heights, bin, direction: 1));

            // A Poisson count smoothed by a kernel of height 1 has a variance of height/√2.
            var noise = Math.Sqrt((height + saddle) / Math.Sqrt(2));
            if (height - saddle > Significance * noise)
            {
                var below = HalfHeightDistance(heights, bin, direction: -1);
                var above = HalfHeightDistance(heights, bin, direction: 1);
                var deviationInBins = Math.Min(below, above) / HalfWidth;
                var events = height * deviationInBins / bandwidth;
                modes.Add(new Bump(signals.Centre(bin), deviationInBins * signals.BinWidth, events));
            }
        }

        return [.. modes];
    }

    private static double[] Smooth(BeadSignals signals, double bandwidth)
    {
        var heights = new double[signals.Counts.Length];
        var reach = (int)(4 * bandwidth);
        foreach (var source in signals.Occupied)
        {
            for (var bin = Math.Max(0, source - reach); bin < Math.Min(heights.Length, source + reach + 1); bin++)
            {
                var z = (bin - source) / bandwidth;
                heights[bin] += signals.Counts[source] * Math.Exp(-z * z / 2);
            }
        }

        return heights;
    }

    /// <summary>The lowest point on the way to higher ground; 0 if there is none on that side.</summary>
    private static double Saddle(double[] heights, int peak, int direction)
    {
        var lowest = heights[peak];
        for (var bin = peak + direction; bin >= 0 && bin < heights.Length; bin += direction)
        {
            if (heights[bin] > heights[peak])
            {
                return lowest;
            }

            lowest = Math.Min(lowest, heights[bin]);
        }

        return 0;
    }

    private static int HalfHeightDistance(double[] heights, int peak, int direction)
    {
        var bin = peak;
        while (bin > 0 && bin < heights.Length - 1 && heights[bin] > heights[peak] / 2)
        {
            bin += direction;
        }

        return Math.Abs(bin - peak);
    }
}

/// <summary>A bell-shaped group of events: a mode of the histogram, or a component of a mixture.</summary>
internal sealed record Bump(double Centre, double Deviation, double Events);
