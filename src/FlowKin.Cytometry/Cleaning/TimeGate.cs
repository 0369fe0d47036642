using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>
/// Finds clogs and drift in one file. Its events are cut into stretches of equal count, in order of time. A stretch is
/// unsteady if its event rate, its sizes or its fluorescence stand far from those of the median stretch.
/// </summary>
public static class TimeGate
{
    private const int FewestInStretch = 200,
        MostStretches = 100,
        FewestStretches = 5;

    /// <summary>A factor by which the rate may rise or fall.</summary>
    private const double RateChange = 3;

    /// <summary>A stretch's mean rank must move by both this many standard errors, and this share of all ranks: about 0.3 SD.</summary>
    private const double Significant = 4.5,
        Material = 0.08;

    /// <summary>For each event, whether it lies in an unsteady stretch.</summary>
    public static bool[] Unsteady(EventColumns events, double[] times)
    {
        var unsteady = new bool[events.Count];
        int[] order =
        [
            .. Enumerable.Range(0, events.Count).Where(row => events.IsValid(row) && double.IsFinite(times[row])),
        ];

        // A clock that wraps round steps back a few times. Many steps back mean that the table was sorted some other way.
        if (
            Enumerable
                .Range(1, Math.Max(order.Length - 1, 0))
                .Count(place => times[order[place]] < times[order[place - 1]])
            > order.Length / 100
        )
        {
            order = [.. order.OrderBy(row => times[row])];
        }

        var count = Math.Min(order.Length / FewestInStretch, MostStretches);
        if (count < FewestStretches || order.All(row => times[row] == times[order[0]]))
        {
            return unsteady;
        }

        ArraySegment<int>[] stretches =
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                    new ArraySegment<int>(order)[
                        (int)((long)index * order.Length / count)..(int)((index + 1L) * order.Length / count)
                    ]
                ),
        ];
        var flagged = ByRate(stretches, times)
            .Concat(ByLevel(stretches, order, events.Fluorescence))
            .Concat(events.Size is { } size ? ByLevel(stretches, order, size) : []);
        foreach (var row in flagged.SelectMany(stretch => stretch))
        {
            unsteady[row] = true;
        }

        return unsteady;
    }

    private static IEnumerable<ArraySegment<int>> ByRate(ArraySegment<int>[] stretches, double[] times)
    {
        IEnumerable<double> Steps(ArraySegment<int> stretch) =>
            stretch.Zip(stretch.Skip(1), (earlier, later) => times[later] - times[earlier]).Where(step => step > 0);
        double[] durations = [.. stretches.Select(stretch => Steps(stretch).Sum())];
        var typical = durations.Median();

        // A clock that ticks only a few times in a stretch cannot measure its rate.
        return stretches.Select(stretch => (double)Steps(stretch).Count()).Median() < 5
            ? []
            : stretches.Where(
                (_, index) => durations[index] > RateChange * typical || durations[index] < typical / RateChange
            );
    }

    private static IEnumerable<ArraySegment<int>> ByLevel(ArraySegment<int>[] stretches, int[] all, double[] values)
    {
        const int Levels = 32;
        double[] sample = [.. OrderStatistics.EvenSample(all, 10_000).Select(row => values[row]).Order()];
        double[] edges = [.. Enumerable.Range(1, Levels - 1).Select(level => sample[level * sample.Length / Levels])];
        double Rank(int row) =>
            Array.BinarySearch(edges, values[row]) is var place && place < 0
                ? (double)~place / Levels
                : (place + 0.5) / Levels;
        double[] means = [.. stretches.Select(stretch => stretch.Average(Rank))];
        var typical = means.Median();
        return stretches.Where(
            (stretch, index) =>
                Math.Abs(means[index] - typical) > Math.Max(Significant / Math.Sqrt(12 * stretch.Count), Material)
        );
    }
}
