using MathNet.Numerics.Distributions;

namespace FlowKin.Numerics.Tests;

public class VariatesTests
{
    private const int Count = 400_000;

    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(0.3, 2)]
    [InlineData(0.99, 1)]
    [InlineData(1, 0.5)]
    [InlineData(6, 3)]
    [InlineData(1e4, 1e-4)]
    public void Gamma_draws_follow_their_law(double shape, double scale) =>
        Chance.Follows(Chance.Sample(Count, () => _random.Gamma(shape, scale)), x => Gamma.CDF(shape, 1 / scale, x));

    [Theory]
    [InlineData(6, 14)]
    [InlineData(0.5, 0.7)]
    [InlineData(1, 300)]
    public void Beta_draws_follow_their_law(double a, double b) =>
        Chance.Follows(Chance.Sample(Count, () => _random.Beta(a, b)), x => Beta.CDF(a, b, x));

    [Theory]
    [InlineData(0.1)]
    [InlineData(3)]
    [InlineData(9.999)]
    [InlineData(10)]
    [InlineData(10.5)]
    [InlineData(30)]
    [InlineData(1100)]
    [InlineData(1e7)]
    public void Poisson_draws_follow_their_law(double mean)
    {
        var sample = Chance.Sample(Count, () => _random.Poisson(mean));
        Chance.Follows(sample, k => Poisson.CDF(mean, k), integers: true);
        Chance.HasMoments(sample, mean, mean);
    }

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(16, 0.3)]
    [InlineData(17, 0.3)]
    [InlineData(100, 0.97)]
    [InlineData(1000, 0.5)]
    [InlineData(5_000_000, 0.3)]
    [InlineData(5_000_000, 1e-6)]
    public void Binomial_draws_follow_their_law(int trials, double probability)
    {
        var sample = Chance.Sample(Count / 4, () => _random.Binomial(trials, probability));
        Chance.Follows(sample, k => Binomial.CDF(probability, trials, k), integers: true);
        Chance.HasMoments(sample, trials * probability, trials * probability * (1 - probability));
    }

    [Fact]
    public void Certain_outcomes_are_certain()
    {
        Assert.Equal(0, _random.Poisson(0));
        Assert.Equal(0, _random.Binomial(0, 0.5));
        Assert.Equal(0, _random.Binomial(1_000_000, 0));
        Assert.Equal(5_000_000_000, _random.Binomial(5_000_000_000, 1));
    }
}
