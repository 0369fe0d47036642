using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>
/// Finds clogs and drift in one file. Its events are cut into stretches of equal count, in order of time. A stretch is
/// unsteady if its event rate, its sizes or its fluorescence stand far from those of the median stretch.
/// </summary>
public static class TimeGate
{
    private const int FewestInStretch = 200;
    private const int MostStretches = 100;
    private const int FewestStretches = 5;

    /// <summary>A factor by which the rate may rise or fall.</summary>
    private const double RateChange = 3;

    /// <summary>A stretch's mean rank must move by this many standard errors.</summary>
    private const double Significant = 4.5;

    /// <summary>It must also move by this share of all ranks: about 0.3 SD.</summary>
    private const double Material = 0.08;

    /// <summary>Ranks are rounded to this many levels.</summary>
    private const int Levels = 32;

    /// <summary>For each event, whether it lies in an unsteady stretch.</summary>
    public static bool[] Unsteady(EventColumns events, double[] times)
    {
        var unsteady = new bool[events.Count];
        var order = RowsInOrderOfTime(events, times);
        var count = Math.Min(order.Length / FewestInStretch, MostStretches);
        if (count < FewestStretches || order.All(row => times[row] == times[order[0]]))
        {
            return unsteady;
        }

        var stretches = Stretches(order, count);
        var flagged = ByRate(stretches, times).Concat(ByLevel(stretches, order, events.Fluorescence));
        if (events.Size is { } size)
        {
            flagged = flagged.Concat(ByLevel(stretches, order, size));
        }

        foreach (var row in flagged.SelectMany(stretch => stretch))
        {
            unsteady[row] = true;
        }

        return unsteady;
    }

    private static int[] RowsInOrderOfTime(EventColumns events, double[] times)
    {
        int[] rows =
        [
            .. Enumerable.Range(0, events.Count).Where(row => events.IsValid(row) && double.IsFinite(times[row])),
        ];
        var stepsBack = 0;
        for (var place = 1; place < rows.Length; place++)
        {
            if (times[rows[place]] < times[rows[place - 1]])
            {
                stepsBack++;
            }
        }

        // A clock that wraps round steps back a few times. Many steps back mean that the table was sorted some other
        // way.
        return stepsBack > rows.Length / 100 ? [.. rows.OrderBy(row => times[row])] : rows;
    }

    private static ArraySegment<int>[] Stretches(int[] rows, int count)
    {
        var stretches = new ArraySegment<int>[count];
        for (var index = 0; index < count; index++)
        {
            var start = (int)((long)index * rows.Length / count);
            var end = (int)((index + 1L) * rows.Length / count);
            stretches[index] = new ArraySegment<int>(rows, start, end - start);
        }

        return stretches;
    }

    private static IEnumerable<ArraySegment<int>> ByRate(ArraySegment<int>[] stretches, double[] times)
    {
        IEnumerable<double> Steps(ArraySegment<int> stretch) =>
            stretch.Zip(stretch.Skip(1), (earlier, later) => times[later] - times[earlier]).Where(step => step > 0);

        // A clock that ticks only a few times in a stretch cannot measure its rate.
        var typicalTicks = stretches.Select(stretch => (double)Steps(stretch).Count()).Median();
        if (typicalTicks < 5)
        {
            return [];
        }

        var durations = Array.ConvertAll(stretches, stretch => Steps(stretch).Sum());
        var typical = durations.Median();
        return stretches.Where(
            (_, index) => durations[index] > RateChange * typical || durations[index] < typical / RateChange
        );
    }

    private static IEnumerable<ArraySegment<int>> ByLevel(ArraySegment<int>[] stretches, int[] rows, double[] values)
    {
        double[] sample = [.. OrderStatistics.EvenSample(rows, count: 10_000).Select(row => values[row]).Order()];
        double[] edges = [.. Enumerable.Range(1, Levels - 1).Select(level => sample[level * sample.Length / Levels])];
        var meanRanks = Array.ConvertAll(stretches, stretch => stretch.Average(row => Rank(values[row], edges)));
        var typical = meanRanks.Median();
        foreach (var (stretch, meanRank) in stretches.Zip(meanRanks))
        {
            // Ranks are uniform from 0 to 1, so their variance is 1/12.
            var significantMove = Significant / Math.Sqrt(12 * stretch.Count);
            if (Math.Abs(meanRank - typical) > Math.Max(significantMove, Material))
            {
                yield return stretch;
            }
        }
    }

    /// <summary>From 0 to 1. A value on an edge lies halfway between the two levels.</summary>
    private static double Rank(double value, double[] edges)
    {
        var place = Array.BinarySearch(edges, value);
        return place < 0 ? (double)~place / Levels : (place + 0.5) / Levels;
    }
}
