using FlowKin.Inference.Chains;
using FlowKin.Inference.Mixtures;
using FlowKin.Numerics;

namespace FlowKin.Inference.Tests.Mixtures;

public class MixtureSamplerTests
{
    [Fact]
    public void A_banana_is_sampled_from_the_bell_at_its_peak()
    {
        // x is a standard normal, and y is x² plus a normal of SD 0.3.
        static double Banana(ReadOnlySpan<double> point) =>
            NormalLn(point[0], mean: 0, sd: 1) + NormalLn(point[1], mean: point[0] * point[0], sd: 0.3);

        var chain = Sample(Banana, [Bell(weight: 1, centre: [0, 0], sd: 0.5)]);

        ChainChance.HasMoments(chain, draw => draw[0][0], mean: 0, variance: 1);
        ChainChance.HasMean(chain, draw => draw[0][1], expected: 1);
        ChainChance.HasMoments(chain, draw => draw[0][1] - Math.Pow(draw[0][0], 2), mean: 0, variance: 0.09);
    }

    [Fact]
    public void Two_far_peaks_get_their_true_weights_whatever_they_start_with()
    {
        static double TwoPeaks(ReadOnlySpan<double> point)
        {
            var narrow = NormalLn(point[0], mean: -20, sd: 0.3) + NormalLn(point[1], mean: 0, sd: 0.3);
            var wide = NormalLn(point[0], mean: 20, sd: 2) + NormalLn(point[1], mean: 5, sd: 2);
            return Math.Log((0.2 * Math.Exp(narrow)) + (0.8 * Math.Exp(wide)));
        }

        Component[] bells = [Bell(weight: 0.9, centre: [-20, 0], sd: 1), Bell(weight: 0.1, centre: [20, 5], sd: 1)];
        var chain = Sample(TwoPeaks, bells);

        ChainChance.HasMean(chain, draw => draw[0][0] < 0 ? 1 : 0, expected: 0.2);
        ChainChance.HasMoments(chain, draw => draw[0][1], mean: 4, variance: (0.2 * 0.09) + (0.8 * 29) - 16);
    }

    [Fact]
    public void A_law_that_is_cut_off_at_its_peak_is_sampled_up_to_the_edge()
    {
        // A half-normal, an exponential and a uniform law.
        static double Truncated(ReadOnlySpan<double> point)
        {
            var isInside = point[0] > 0 && point[1] > 0 && point[2] is > 0 and < 1;
            return isInside ? NormalLn(point[0], mean: 0, sd: 1) - point[1] : double.NegativeInfinity;
        }

        var chain = Sample(Truncated, [Bell(weight: 1, centre: [0.001, 0.001, 0.5], sd: 1)]);

        ChainChance.HasMoments(chain, draw => draw[0][0], Math.Sqrt(2 / Math.PI), variance: 1 - (2 / Math.PI));
        ChainChance.HasMean(chain, draw => draw[0][1], expected: 1);
        ChainChance.HasMoments(chain, draw => draw[0][2], mean: 0.5, variance: 1.0 / 12);
        Assert.Equal(chain.Draws.Select(draw => Truncated(draw[0])), chain.DensityLn);
    }

    private static double NormalLn(double value, double mean, double sd) =>
        (-Math.Pow((value - mean) / sd, 2) / 2) - Math.Log(sd);

    private static Component Bell(double weight, double[] centre, double sd)
    {
        var covariance = new double[centre.Length, centre.Length];
        for (var axis = 0; axis < centre.Length; axis++)
        {
            covariance[axis, axis] = sd * sd;
        }

        return new Component(weight, centre, covariance);
    }

    /// <summary>Four chains, end to end.</summary>
    private static Chain Sample(LogDensity density, Component[] peaks)
    {
        var sampler = new MixtureSampler(density, peaks, chains: 4, new Rng(seed: 1));
        sampler.WarmUp(steps: 3000);
        var chains = sampler.Run(draws: 10_000, thinning: 4, keepGoing: () => { });
        var draws = chains.SelectMany(chain => chain.Draws).Select(draw => new[] { draw });
        return new Chain([.. draws], [.. chains.SelectMany(chain => chain.DensityLn)]);
    }
}
