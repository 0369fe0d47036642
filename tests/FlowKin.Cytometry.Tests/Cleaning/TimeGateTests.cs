namespace FlowKin.Cytometry.Tests.Cleaning;

public class TimeGateTests
{
    private const int Events = 20_000;

    [Fact]
    public void A_steady_sample_loses_nothing() => Assert.Empty(Flagged(_ => 1, _ => 0));

    [Fact]
    public void A_clog_is_removed_and_nothing_else() =>
        Assert.Equal(Enumerable.Range(5000, 1000), Flagged(row => row is >= 5000 and < 6000 ? 10 : 1, _ => 0));

    [Fact]
    public void The_end_of_a_drift_is_removed_and_nothing_before_it()
    {
        var flagged = Flagged(_ => 1, row => Math.Max(row - 14_000, 0) / 3000.0);
        Assert.Empty(Enumerable.Range(17_000, 3000).Except(flagged));
        Assert.InRange(flagged.Min(), 14_000, 17_000);
    }

    [Fact]
    public void A_table_sorted_by_fluorescence_is_no_drift()
    {
        var (events, times) = Sample(_ => 1, _ => 0);
        Array.Sort(events.Fluorescence, times);
        Assert.DoesNotContain(true, TimeGate.Unsteady(events, times));
    }

    [Fact]
    public void The_cleaner_keeps_the_reason_and_warns()
    {
        var (events, times) = Sample(row => row < 2000 ? 10 : 1, _ => 0);
        var result = EventCleaner.Clean(
            events with
            {
                Unsteady = TimeGate.Unsteady(events, times),
            },
            new CleaningOptions()
        );
        Assert.Equal(2000, result.Count(EventFate.ClogOrDrift));
        Assert.Contains(result.Notes, note => note.Code == "clog-or-drift");
    }

    private static int[] Flagged(Func<int, double> wait, Func<int, double> shift)
    {
        var (events, times) = Sample(wait, shift);
        return [.. TimeGate.Unsteady(events, times).Index().Where(row => row.Item).Select(row => row.Index)];
    }

    private static (EventColumns, double[]) Sample(Func<int, double> wait, Func<int, double> shift)
    {
        var random = new Random(1);
        double now = 0;
        var rows = Enumerable.Range(0, Events);
        return (
            new([.. rows.Select(row => shift(row) + MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1))]),
            [.. rows.Select(row => now -= wait(row) * Math.Log(random.NextDouble()))]
        );
    }
}
