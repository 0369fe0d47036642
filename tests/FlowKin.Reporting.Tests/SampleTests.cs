namespace FlowKin.Reporting.Tests;

public class SampleTests
{
    [Theory]
    [InlineData(1024, 70)]
    [InlineData(1024, 200)]
    [InlineData(100, 160)]
    public void A_log_amplifier_leaves_no_comb(int steps, int bins)
    {
        var sample = new Sample(Enumerable.Range(0, steps).Select(step => Math.Pow(10, step / 256.0)), Scale.Log);

        Histogram histogram = sample.Histogram("", ValueRange.Covering([sample], Scale.Log), bins);

        Assert.All(Inner(histogram), bin => Assert.Equal(1, bin.Y * steps / 256, 0.01));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(500)]
    public void Integer_counts_leave_no_comb(int counts)
    {
        var scale = Scale.Asinh(2);
        var sample = new Sample(Enumerable.Range(0, counts).Select(count => (double)count), scale);

        Histogram histogram = sample.Histogram("", ValueRange.Covering([sample], scale), 100);

        Assert.All(Inner(histogram), bin => Assert.Equal((bin.High - bin.Low) / counts, Mass(bin, scale), 1e-9));
    }

    [Fact]
    public void A_pile_of_saturated_events_is_not_smeared_over_the_gap_below_it()
    {
        var sample = new Sample(
            [.. Examples.Spread(new Random(1), 10, 0.05, 1000), .. Enumerable.Repeat(9910.0, 1000)],
            Scale.Log
        );

        Datum pile = sample
            .Histogram("", ValueRange.Covering([sample], Scale.Log), 100)
            .Data()
            .Single(bin => bin.Low < 9910 && bin.High > 9910);

        Assert.InRange(pile.High / pile.Low, 1, 1.1);
    }

    [Fact]
    public void Values_that_a_log_scale_hides_still_count()
    {
        var sample = new Sample([-5, 0, 10, 100, double.NaN], Scale.Log);

        Assert.Equal(0.75, sample.Cdf(50));
        Assert.Equal(
            0.5,
            sample.Histogram("", ValueRange.Around([1, 1000], Scale.Log), 20).Data().Sum(bin => Mass(bin, Scale.Log)),
            1e-9
        );
    }

    [Fact]
    public void A_curve_is_the_density_per_decade()
    {
        Line curve = Density.Curve("", value => Math.Log10(value) / 4, ValueRange.Around([10, 1000], Scale.Log));

        Assert.All(curve.Y, density => Assert.Equal(0.25, density, 1e-9));
    }

    private static double Mass(Datum bin, Scale scale) => bin.Y * (scale.Position(bin.High) - scale.Position(bin.Low));

    /// <summary>
    /// The bins from the first that holds anything to the last, less those two, which reach past the data.
    /// </summary>
    private static Datum[] Inner(Histogram histogram)
    {
        Datum[] bins = [.. histogram.Data()];
        Datum[] inner = bins[
            (Array.FindIndex(bins, bin => bin.Y > 0) + 1)..Array.FindLastIndex(bins, bin => bin.Y > 0)
        ];
        Assert.True(inner.Length > 10);
        return inner;
    }
}
