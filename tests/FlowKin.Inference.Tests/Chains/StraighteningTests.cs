using FlowKin.Inference.Chains;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Tests.Chains;

public class StraighteningTests
{
    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 1)]
    [InlineData(5, 0)]
    public void Bending_undoes_straightening_and_both_keep_volume_even_if_the_draws_never_moved(
        int breaks,
        double spread
    )
    {
        var map = Straightening.Fit(
            [
                .. Chance
                    .Sample(500, () => _random.Normal(1, spread))
                    .Select(x => new[] { x, _random.Normal(x * x, spread), Math.Sin(x) }),
            ],
            breaks
        );
        for (var trial = 0; trial < 99; trial++)
        {
            double[] point = Chance.Sample(3, () => _random.Normal(0, 5)),
                straight = map.Straighten(point),
                back = new double[3];
            map.Bend(straight, back);
            Assert.All(point.Zip(back), pair => Assert.Equal(pair.First, pair.Second, 1e-12));

            // The Jacobian is triangular, with ones on its diagonal.
            var axis = trial % 3;
            point[axis]++;
            Assert.Equal(straight[..axis], map.Straighten(point)[..axis]);
            Assert.Equal(straight[axis] + 1, map.Straighten(point)[axis], 1e-12);
        }
    }

    [Fact]
    public void A_parabola_is_flattened_at_least_as_well_as_by_its_chords()
    {
        // Five breaks cut [−1, 1] into pieces no longer than 0.4, over which x² strays from its chord by at most 0.2².
        double[][] draws =
        [
            .. Enumerable.Range(-500, 1001).Select(step => step / 500.0).Select(x => new[] { x, (x * x) + (3 * x) }),
        ];
        var map = Straightening.Fit(draws, 5);
        Assert.InRange(draws.Select(draw => map.Straighten(draw)[1]).StandardDeviation(), 0, 0.04 / 2);
    }
}
