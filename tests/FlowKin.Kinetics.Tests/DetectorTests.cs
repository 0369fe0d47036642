using FlowKin.Numerics;

namespace FlowKin.Kinetics.Tests;

public class DetectorTests
{
    private const double Expected = 40;

    [Theory]
    [InlineData(5, 1)]
    [InlineData(0.0533, 1)]
    [InlineData(2, 8)]
    [InlineData(2, 0)]
    public void Counting_noise_detector_noise_and_background_add_their_variances(double xi, double noiseScale) =>
        Chance.HasMoments(
            Read(new(xi, noiseScale, random => random.Normal(10, 2))),
            10 + (xi * Expected),
            4 + (xi * xi * Expected) + (noiseScale * xi * Expected)
        );

    [Fact]
    public void Without_a_calibration_the_signal_has_no_noise() =>
        Assert.Equal([Expected + 7], Read(new(null, 1, _ => 7)).Distinct());

    [Fact]
    public void The_counter_reads_whole_poisson_counts()
    {
        var counts = Read(Detector.Counter);
        Assert.True(counts.All(double.IsInteger));
        Chance.HasMoments(counts, Expected, Expected);
    }

    private static double[] Read(Detector detector)
    {
        double[] cells = [.. Enumerable.Repeat(Expected, 100_000)];
        detector.Read(cells, new Rng(1));
        return cells;
    }
}
