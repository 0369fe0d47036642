using System.Runtime.Intrinsics;
using FlowKin.Kinetics.Walks;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Tests.Walks;

public class LaneStreamTests
{
    [Fact]
    public void Uniforms_are_uniform() => Chance.Follows(Draw(new UniformStream(new Rng(1))), x => x);

    [Fact]
    public void Uniforms_are_never_zero_or_one()
    {
        Assert.True(LaneRng.ToUniform(Vector256<uint>.Zero)[0] > 0);
        Assert.True(LaneRng.ToUniform(Vector256<uint>.AllBitsSet)[0] < 1);
    }

    [Fact]
    public void Waits_are_exponential() =>
        Chance.Follows(Draw(new ExponentialStream(new Rng(1))), x => 1 - Math.Exp(-x));

    // Math.NET's distribution function gives 0 below 1e-15, so the shortest cycles are pooled.
    [Theory]
    [InlineData(0.25)]
    [InlineData(0.9)]
    [InlineData(1)]
    [InlineData(2.5)]
    [InlineData(16)]
    [InlineData(2500)]
    public void Cycle_lengths_are_gamma(double shape) =>
        Chance.Follows([.. Draw(new GammaStream(shape, 1 / shape, new Rng(1))).Select(x => Math.Max(x, 1e-12))], x =>
            Gamma.CDF(shape, shape, x)
        );

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    public void Nearly_regular_cycles_keep_their_variance(double variation) =>
        Chance.HasMoments(
            Draw(new GammaStream(Math.Pow(variation, -2), variation * variation, new Rng(1))),
            1,
            variation * variation,
            relativeBias: 1e-6
        );

    [Fact]
    public void Shares_are_a_beta_bud_or_its_mother() =>
        Chance.Follows(Draw(new BuddingStream(new Rng(1))), x => (Beta.CDF(6, 14, x) + Beta.CDF(14, 6, x)) / 2);

    [Fact]
    public void The_table_of_shares_holds_the_quantiles_of_the_beta_law()
    {
        var buds = BuddingStream.Shares.Take(LaneRng.Strata / 2).ToArray();

        Assert.All(buds.Index(), bud => Assert.Equal((bud.Index + 0.5) / buds.Length, Beta.CDF(6, 14, bud.Item), 1e-6));
        Assert.Equal(0.5, BuddingStream.Shares.Average(share => (double)share), 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(512)]
    public void Neighbouring_draws_are_uncorrelated(int lag)
    {
        // The two normals of a Box–Muller pair share a radius, which would show in their squares.
        var squares = Draw(new GammaStream(100, 0.01, new Rng(1))).Select(x => (100 * (x - 1) * (x - 1)) - 1).ToArray();
        Chance.HasMean(squares.Zip(squares.Skip(lag), (a, b) => a * b), 0);
    }

    [Fact]
    public void Taking_some_lanes_uses_each_draw_once_and_in_order()
    {
        UniformStream whole = new(new Rng(1)),
            partial = new(new Rng(1));
        List<float> taken = [];
        for (uint lanes = 0; lanes <= LaneStream.EveryLane; lanes++)
        {
            partial.Reserve(int.PopCount((int)lanes));
            var draws = partial.Take(lanes);
            taken.AddRange(
                Enumerable
                    .Range(0, LaneStream.Lanes)
                    .Where(lane => ((lanes >> lane) & 1) == 1)
                    .Select(lane => draws[lane])
            );
        }

        Assert.Equal(Draw(whole, taken.Count), taken.Select(draw => (double)draw));
    }

    private static double[] Draw(LaneStream stream, int count = 1 << 20)
    {
        var draws = new double[count];
        for (var first = 0; first < count; first += LaneStream.Lanes)
        {
            var (lower, upper) = Vector256.Widen(stream.Next());
            lower.CopyTo(draws, first);
            upper.CopyTo(draws, first + 4);
        }

        return draws;
    }
}
