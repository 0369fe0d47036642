using System.Runtime.Intrinsics;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Tests;

public class LaneDetectorTests
{
    private const int CellCount = 200_003;

    [Theory]
    [InlineData(30)]
    [InlineData(77.7)]
    [InlineData(5000)]
    public void A_count_steps_up_within_the_stated_distance_of_where_poissons_law_does(double mean)
    {
        const double Distance = 1e-4;
        float CountAt(double level) =>
            LaneDetector.Counts(Vector256.Create((float)mean), Vector256.Create((float)Normal.InvCDF(0, 1, level)))[0];

        var counts = Enumerable.Range(0, (int)(2 * mean)).Select(count => (count, Below: Poisson.CDF(mean, count)));
        Assert.All(counts.Where(step => step.Below is > 2 * Distance and < 1 - (2 * Distance)), step =>
        {
            Assert.InRange(CountAt(step.Below - Distance), 0, step.count);
            Assert.InRange(CountAt(step.Below + Distance), step.count + 1, float.MaxValue);
        });
    }

    [Theory]
    [InlineData(5.0, 1, true)]
    [InlineData(0.05, 3, true)]
    [InlineData(200.0, 0, false)]
    [InlineData(null, 1, true)]
    public void It_reads_cells_as_the_plain_detector_does(double? xi, double noiseScale, bool hasTable)
    {
        var detector = StandInEvents.DetectorOf(xi, noiseScale);
        detector = hasTable ? detector with { BackgroundByScore = new(detector.Background!) } : detector;
        var random = new Rng(seed: 1);
        double[] Expected() => Chance.Sample(CellCount, () => Math.Exp(random.Normal(4, 3)));
        var plain = Expected();
        var inLanes = Expected();

        detector.Read(plain, random);
        LaneDetector.Read(detector, inLanes, random);

        Chance.ShareOneLaw(plain, inLanes);
    }

    [Fact]
    public void A_detector_that_is_given_another_background_forgets_the_table_of_the_first()
    {
        var first = StandInEvents.DetectorOf(xi: null);
        var tabulated = first with { BackgroundByScore = new(first.Background!) };
        var cells = new double[CellCount];

        LaneDetector.Read(tabulated with { Autofluorescence = _ => 7 }, cells, new Rng(seed: 1));

        Assert.Equal([7], cells.Distinct());
    }
}
