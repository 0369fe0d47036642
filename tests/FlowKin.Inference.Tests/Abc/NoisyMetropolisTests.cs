using FlowKin.Inference.Abc;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference.Tests.Abc;

public class NoisyMetropolisTests
{
    [Fact]
    public void Without_noise_the_chain_samples_its_target()
    {
        var target = new SharedTarget(
            shared => Normal.PDFLn(1, 0.5, shared),
            [x => Normal.PDFLn(x[0], 0.5, x[1]), x => Normal.PDFLn(-2, 0.4, x[1])]
        );
        var chain = NoisyMetropolis.Run(
            target,
            [
                [1, 1],
                [1, -2],
            ],
            100_000,
            0.36,
            new Rng(1)
        );
        ChainChance.HasMoments(chain, draw => draw[1][0], 1, 0.25);
        ChainChance.HasMoments(chain, draw => draw[0][1], 1, 0.5);
        ChainChance.HasMoments(chain, draw => draw[1][1], -2, 0.16);
    }

    [Fact]
    public void No_lucky_estimate_holds_the_chain()
    {
        // Two fresh estimates with an SD of 10 accept with probability 1/2 + exp(100)·Φ(−√200).
        var random = new Rng(1);
        var chain = NoisyMetropolis.Run(
            new(_ => 0, [_ => random.Normal(0, 10)]),
            [
                [0],
            ],
            50_000,
            0.01,
            random
        );
        double[] steps = [.. chain.Draws.Zip(chain.Draws.Skip(1), (from, to) => to[0][0] - from[0][0])];
        Chance.HasMean(
            steps.Select(step => step == 0 ? 0.0 : 1),
            0.5 + (Math.Exp(100) * Normal.CDF(0, 1, -Math.Sqrt(200)))
        );
        Chance.HasMoments([.. steps.Where(step => step != 0)], 0, 0.01);
    }
}
