using FlowKin.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference.Tests;

public class PriorTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void Without_bounds_the_quantiles_are_the_tabled_ones() =>
        Assert.Equal(7 + (2 * 1.959964), new LogPrior(7, 2, -Infinity, Infinity).Quantile(0.975), 1e-6);

    [Theory]
    [InlineData(-3, 4)]
    [InlineData(2, 5)]
    [InlineData(25, 27)]
    [InlineData(-27, -25)]
    public void A_quantile_has_its_share_of_the_bounded_normal_below_it(double lower, double upper)
    {
        double Mass(double upTo) => Integrate.GaussLegendre(x => Normal.PDF(1, 2, x), lower, upTo, 64);
        Assert.All(new[] { 0, 0.01, 0.3, 0.5, 0.999, 1 }, level =>
            Assert.Equal(level, Mass(new LogPrior(1, 2, lower, upper).Quantile(level)) / Mass(upper), 1e-8)
        );
    }

    [Fact]
    public void Draws_follow_each_parameters_own_prior()
    {
        var random = new Rng(1);
        var prior = new Prior([LogPrior.Flat(-2, 6), new(1, 2, 1, Infinity)]);
        var draws = Enumerable.Range(0, 100_000).Select(_ => prior.Draw(random)).ToArray();
        Chance.Follows([.. draws.Select(draw => draw[0])], x => (x + 2) / 8);
        Chance.Follows([.. draws.Select(draw => draw[1])], x => (2 * Normal.CDF(1, 2, x)) - 1);
    }

    [Theory]
    [InlineData(2, -3.001, -Infinity)]
    [InlineData(2, -3, -2)]
    [InlineData(2, 4, -1.125)]
    [InlineData(2, 4.001, -Infinity)]
    [InlineData(Infinity, 4, 0)]
    [InlineData(Infinity, 4.001, -Infinity)]
    public void The_density_ends_at_the_bounds(double sd, double value, double densityLn) =>
        Assert.Equal(densityLn, new LogPrior(1, sd, -3, 4).DensityLn(value));

    [Fact]
    public void A_conditions_own_density_leaves_out_the_shared_parameter()
    {
        var prior = new Prior([new(0, 1, -9, 9), new(0, 1, -9, 9), new(0, 2, -9, 9)]);
        Assert.Equal(-9, prior.OwnDensityLn([5, 3, 6]));
    }

    [Fact]
    public void A_vaguer_prior_moves_its_bounds_out_as_far_as_the_limits_allow()
    {
        var vaguer = new Prior([new(1, 2, -3, 4), new(0, 1, -3, 4)]).Vaguer([3, 1], new Numerics.Box([-9, -9], [5, 5]));
        Assert.Equal([new(1, 6, -3 - (2 * Math.Log(3)), 5), new(0, 1, -3, 4)], vaguer.Parameters);
    }
}
