using FlowKin.Inference.Chains;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference.Tests.Chains;

public class AdaptiveMetropolisTests
{
    private readonly Rng _random = new(1);

    [Fact]
    public void Correlated_groups_that_share_a_coordinate_have_their_exact_moments()
    {
        // A prior N(0, 1) and three readings of 1 make the shared coordinate N(3/4, 1/4).
        double[] slopes = [2, -4, 0.5];
        var target = new SharedTarget(
            shared => Ln(shared, 0, 1),
            [
                .. slopes.Select<double, LogDensity>(slope =>
                    x => Ln(1, x[0], 1) + Ln(x[1], slope * x[0], 0.1) + Ln(x[2], x[0] - x[1], 0.03)
                ),
            ]
        );
        var chain = Sample(target, Candidates(target, 3));

        ChainChance.HasMoments(chain, draw => draw[0][0], 0.75, 0.25);
        foreach (var (group, slope) in slopes.Index())
        {
            ChainChance.HasMoments(chain, draw => draw[group][1], slope * 0.75, (slope * slope / 4) + 0.01);
            ChainChance.HasMoments(chain, draw => draw[group][1] - (slope * draw[0][0]), 0, 0.01);
            ChainChance.HasMoments(chain, draw => draw[group][2] + draw[group][1] - draw[0][0], 0, 0.0009);
        }

        ChainChance.HasMean(chain, draw => (draw[0][1] - 1.5) * (draw[1][1] + 3), 2 * -4 * 0.25);
        Assert.All(chain.Draws, draw => Assert.Single(draw.Select(group => group[0]).Distinct()));
        Assert.All(chain.Draws.Zip(chain.DensityLn), pair =>
            Assert.Equal(target.DensityLn(pair.First), pair.Second, 1e-9)
        );
    }

    [Fact]
    public void A_narrow_curved_ridge_has_its_exact_moments()
    {
        var target = new SharedTarget(shared => Ln(shared, 0, 1), [x => Ln(x[1], x[0] * x[0] / 2, 0.1)]);
        var chain = Sample(target, Candidates(target, 2), thinning: 20);
        ChainChance.HasMoments(chain, draw => draw[0][0], 0, 1);
        ChainChance.HasMean(chain, draw => draw[0][1], 0.5);
        ChainChance.HasMoments(chain, draw => draw[0][1] - (draw[0][0] * draw[0][0] / 2), 0, 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Two_distant_modes_have_their_weights(double sharedOffset)
    {
        double Density(ReadOnlySpan<double> x) =>
            Math.Log(
                (0.3 * Math.Exp(Ln(x[0], -sharedOffset, 0.2) + Ln(x[1], -3, 0.2)))
                    + (0.7 * Math.Exp(Ln(x[0], sharedOffset, 0.3) + Ln(x[1], 3, 0.3)))
            );

        // One candidate for each scout, on both sides of the valley, so that finding the modes is not left to chance.
        double[][] candidates =
        [
            [-1, -2],
            [1, 2],
            [-2, -4],
            [2, 4],
            [0, -3],
        ];
        var chain = Sample(new(_ => 0, [Density]), [candidates], thinning: 30);
        ChainChance.HasMean(chain, draw => draw[0][1] > 0 ? 1 : 0, 0.7);
        ChainChance.HasMoments(chain, draw => draw[0][1] - (3 * Math.Sign(draw[0][1])), 0, (0.3 * 0.04) + (0.7 * 0.09));
    }

    [Fact]
    public void A_lone_coordinate_against_a_bound_is_half_normal()
    {
        var target = new SharedTarget(
            new LogPrior(0, double.PositiveInfinity, 0, 100).DensityLn,
            [x => Ln(x[0], 0, 1)]
        );
        ChainChance.HasMoments(
            Sample(target, Candidates(target, 1)),
            draw => draw[0][0],
            Math.Sqrt(2 / Math.PI),
            1 - (2 / Math.PI)
        );
    }

    private static double Ln(double value, double mean, double sd) => Normal.PDFLn(mean, sd, value);

    private double[][][] Candidates(SharedTarget target, int dimension) =>
        [
            .. target.Groups.Select(_ =>
                Enumerable.Range(0, 100).Select(_ => Chance.Sample(dimension, () => _random.Uniform(-5, 5))).ToArray()
            ),
        ];

    private Chain Sample(SharedTarget target, double[][][] candidates, int thinning = 5) =>
        AdaptiveMetropolis.Run(
            target,
            Survey.Run(target, candidates, _random),
            warmUp: 6000,
            draws: 10_000,
            thinning,
            _random
        );
}
