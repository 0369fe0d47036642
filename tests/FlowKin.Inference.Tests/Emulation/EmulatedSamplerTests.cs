using FlowKin.Inference.Chains;
using FlowKin.Inference.Emulation;
using FlowKin.Inference.Mixtures;
using FlowKin.Inference.Peaks;
using FlowKin.Numerics;

namespace FlowKin.Inference.Tests.Emulation;

public class EmulatedSamplerTests
{
    [Fact]
    public void A_bent_ridge_is_sampled_and_most_steps_are_accepted()
    {
        // x is a standard normal, and y is x² plus a normal of SD 0.3.
        static void Banana(ReadOnlySpan<double> point, Span<double> residuals)
        {
            residuals[0] = point[0];
            residuals[1] = (point[1] - (point[0] * point[0])) / 0.3;
        }

        var (chain, acceptance) = Sample(_ => 0, Banana);

        ChainChance.HasMoments(chain, draw => draw[0][0], mean: 0, variance: 1);
        ChainChance.HasMoments(chain, draw => draw[0][1] - Math.Pow(draw[0][0], 2), mean: 0, variance: 0.09);
        Assert.InRange(acceptance, 0.7, 1);
    }

    [Fact]
    public void A_ripple_that_no_emulator_can_follow_still_gets_its_true_weight()
    {
        // Under a flat prior on one period, the density of x is exp(−2·sin²(10x)), and that of y a standard normal.
        static void Rippled(ReadOnlySpan<double> point, Span<double> residuals)
        {
            residuals[0] = 2 * Math.Sin(10 * point[0]);
            residuals[1] = point[1];
        }

        var (chain, acceptance) = Sample(point => Math.Abs(point[0]) < Math.PI ? 0 : double.NegativeInfinity, Rippled);

        // cos 20x has von Mises's law with a concentration of 1.
        var expected = MathNet.Numerics.SpecialFunctions.BesselI1(1) / MathNet.Numerics.SpecialFunctions.BesselI0(1);
        ChainChance.HasMean(chain, draw => Math.Cos(20 * draw[0][0]), expected);
        ChainChance.HasMoments(chain, draw => draw[0][1], mean: 0, variance: 1);
        Assert.InRange(acceptance, 0.1, 0.7);
    }

    /// <summary>Four chains, end to end.</summary>
    private static (Chain Chain, double Acceptance) Sample(LogDensity prior, Residuals residuals)
    {
        double[,] covariance =
        {
            { 1, 0 },
            { 0, 0.5 },
        };
        var posterior = new LeastSquaresPosterior(prior, residuals, ResidualCount: 2);
        var sampler = new EmulatedSampler(posterior, [new Component(1, [0, 0], covariance)], chains: 4, new Rng(1));
        sampler.WarmUp();
        sampler.LearnFrom(sampler.Run(draws: 200, thinning: 1, keepGoing: () => { }));
        var chains = sampler.Run(draws: 2500, thinning: 2, keepGoing: () => { });
        var draws = chains.SelectMany(chain => chain.Draws).Select(draw => new[] { draw });
        return (
            new Chain([.. draws], [.. chains.SelectMany(chain => chain.DensityLn)]),
            chains.Average(chain => chain.Acceptance)
        );
    }
}
