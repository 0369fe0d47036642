using MathNet.Numerics.Distributions;

namespace FlowKin.Cytometry.Tests;

public class EventCleanerTests
{
    private static readonly CleaningOptions NoSvm = new() { OutlierFeatures = OutlierFeatures.None };

    [Fact]
    public void Each_kind_of_bad_event_gets_its_own_reason()
    {
        var events = Cells();
        events.Fluorescence[0] = double.NaN;
        events.Granularity![1] = 0;
        events.Fluorescence[2] = -5;
        events.SizeHeight![3] /= 2;
        events.Size![4] = 1e4;
        events.Granularity[5] *= 100;

        var result = EventCleaner.Clean(events, new() { NonPositiveFluorescence = NonPositiveFluorescence.Drop });

        Assert.Equal(
            [
                EventFate.Invalid,
                EventFate.Invalid,
                EventFate.NonPositiveFluorescence,
                EventFate.Doublet,
                EventFate.LowScatter,
                EventFate.Outlier,
            ],
            result.Fates[..6]
        );
        Assert.InRange(result.Count(EventFate.Kept), 0.95 * events.Count, 0.99 * events.Count);
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void The_default_gates_are_blind_to_fluorescence()
    {
        var events = Cells();

        Assert.Equal(
            EventCleaner.Clean(events, new()).Fates,
            EventCleaner.Clean(events with { Fluorescence = new double[events.Count] }, new()).Fates
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(500)]
    public void A_gate_on_fluorescence_trims_the_bright_tail(double baseline)
    {
        var events = Cells();
        events = events with { Fluorescence = Array.ConvertAll(events.Fluorescence, value => value - baseline) };

        var fates = EventCleaner
            .Clean(events, new() { OutlierFeatures = OutlierFeatures.ScatterAndFluorescence })
            .Fates;

        // A gate blind to fluorescence would take about 3 of the brightest 100.
        var brightest = Enumerable.Range(0, events.Count).OrderByDescending(row => events.Fluorescence[row]).Take(100);
        Assert.InRange(brightest.Count(row => fates[row] == EventFate.Outlier), 10, 100);
    }

    [Fact]
    public void Only_the_median_centre_suits_an_instrument_whose_ratio_is_not_one()
    {
        var events = Cells(areaOverHeight: 1.8);

        Assert.Equal(0, EventCleaner.Clean(events, NoSvm).Count(EventFate.Doublet));
        Assert.Equal(
            "gate-removed-most",
            Assert.Single(EventCleaner.Clean(events, NoSvm with { DoubletCentre = DoubletCentre.One }).Notes).Code
        );
    }

    [Theory]
    [InlineData(LowScatterRule.Relative, 2)]
    [InlineData(LowScatterRule.Absolute, 3)]
    [InlineData(LowScatterRule.Off, 0)]
    public void The_low_scatter_rule_sets_the_cutoff(LowScatterRule rule, int removed)
    {
        double[] size = [1e3, 9e4, 1.7e5, 3.9e5, 4e5, 4e5, 4e5, 4.1e5];

        Assert.Equal(
            removed,
            EventCleaner
                .Clean(new(new double[size.Length], size), NoSvm with { LowScatter = rule })
                .Count(EventFate.LowScatter)
        );
    }

    [Fact]
    public void Without_scatter_every_gate_is_skipped_with_a_note()
    {
        var result = EventCleaner.Clean(new(Cells().Fluorescence), new());

        Assert.All(result.Fates, fate => Assert.Equal(EventFate.Kept, fate));
        Assert.Equal(
            ["low-scatter-gate-skipped", "doublet-gate-skipped", "outlier-gate-skipped"],
            result.Notes.Select(note => note.Code)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(500)]
    public void Identical_events_are_all_kept(int count)
    {
        var column = Enumerable.Repeat(7.0, count).ToArray();

        Assert.Equal(count, EventCleaner.Clean(new(column, column, column, column), new()).Count(EventFate.Kept));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.Throws<CytometryException>(() => EventCleaner.Clean(new([1, 2], [1]), new()));
        Assert.Throws<CytometryException>(() => EventCleaner.Clean(new([1]), new() { Nu = 1 }));
    }

    [RealDataTheory]
    [InlineData("control_no_gfp", 12.2)]
    [InlineData("dapg_15.3", 90.6)]
    [InlineData("dapg_28.6", 137.8)]
    [InlineData("dapg_100", 214.0)]
    public void Gated_means_are_within_a_tenth_of_FlowCals(string sample, double mean)
    {
        var (events, _) = RealSamples.EColi(sample);

        Assert.Equal(mean, EventCleaner.Clean(events, new()).Kept(events.Fluorescence).Average(), 0.1 * mean);
    }

    private static EventColumns Cells(double areaOverHeight = 1)
    {
        var random = new Random(1);
        var size = Column(1e6, 0.25);
        return new(
            Column(1000, 1),
            size,
            [.. size.Zip(Column(areaOverHeight, 0.04), (area, ratio) => area / ratio)],
            Column(1e5, 0.3)
        );

        double[] Column(double median, double spread) =>
            [.. LogNormal.Samples(random, Math.Log(median), spread).Take(10_000)];
    }
}
