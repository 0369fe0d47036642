using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference.Tests;

public class SmoothDensityTests
{
    private const int DrawCount = 20_000;

    /// <summary>Kolmogorov's distance for so many draws exceeds it once in 50,000 times.</summary>
    private const double LargestKs = 0.017;

    private readonly Rng _random = new(seed: 1);

    [Fact]
    public void A_normal_law_is_found_with_its_log_density_to_three_sds()
    {
        var density = Fitted(() => _random.Normal(mean: 7, sd: 0.1));

        AssertFollows(density, value => Normal.CDF(mean: 7, stddev: 0.1, value));
        Assert.Equal(4.5, density.PeakLn() - density.DensityLn(7.3), tolerance: 0.3);
        Assert.Equal(4.5, density.PeakLn() - density.DensityLn(6.7), tolerance: 0.3);
    }

    [Fact]
    public void A_skewed_law_is_found()
    {
        var density = Fitted(() => Math.Log(_random.Exponential()));

        AssertFollows(density, value => 1 - Math.Exp(-Math.Exp(value)));
    }

    [Fact]
    public void A_law_with_two_peaks_is_found()
    {
        var density = Fitted(() => _random.Normal(mean: _random.Uniform() < 0.3 ? -2 : 2, sd: 1));

        AssertFollows(density, value => (0.3 * Normal.CDF(-2, 1, value)) + (0.7 * Normal.CDF(2, 1, value)));
        Assert.True(density.DensityLn(-0.3) < density.DensityLn(-2));
    }

    [Fact]
    public void Beyond_its_draws_a_density_falls_but_rules_nothing_out()
    {
        var density = Fitted(_random.Uniform);

        double[] outwards = [1, 1.1, 2, 10];
        var heights = Array.ConvertAll(outwards, density.DensityLn);

        Assert.All(heights, height => Assert.True(double.IsFinite(height)));
        Assert.All(heights.Zip(heights.Skip(1)), pair => Assert.True(pair.Second < pair.First));
    }

    [Fact]
    public void Draws_that_are_worth_few_earn_no_knots()
    {
        var draws = Chance.Sample(DrawCount, () => Math.Log(_random.Exponential()));

        Assert.Empty(SmoothDensity.Of(draws, effectiveDraws: 10).Knots);
        Assert.NotEmpty(SmoothDensity.Of(draws, effectiveDraws: DrawCount).Knots);
    }

    private static SmoothDensity Fitted(Func<double> draw) =>
        SmoothDensity.Of(Chance.Sample(DrawCount, draw), effectiveDraws: DrawCount);

    private static void AssertFollows(SmoothDensity density, Func<double, double> cdf)
    {
        var grid = GriddedDensity.Of(density.DensityLn, density.Least(), density.Most(), steps: 2000);
        var levels = Enumerable.Range(1, 99).Select(percent => percent / 100.0);
        Assert.All(levels, level => Assert.Equal(level, cdf(grid.Quantile(level)), LargestKs));
    }
}
