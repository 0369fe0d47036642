using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Tests;

public class ExactResultsTests
{
    private const int Count = 300_000;

    private static readonly CellCycle Regular = new(0, Division.Symmetric);

    [Theory]
    [InlineData(0, 2)]
    [InlineData(5, 40)]
    [InlineData(60, 40)]
    [InlineData(170, 40)]
    public void Model_1_is_a_poisson_averaged_over_age_even_in_its_tails(int proteins, double production)
    {
        var integral = Integrate.GaussLegendre(age => Poisson.PMF(production * (1 + age), proteins), 0, 1, 64);
        Assert.Equal(1, ExactResults.RegularProbability(proteins, production) / integral, 1e-9);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    public void Model_1_counts_follow_their_closed_form(double production) =>
        Chance.Follows(
            Cells.Proteins(new(production, Switching.AlwaysOn, Regular), Sampling.Lineage, Count),
            upTo =>
                Enumerable
                    .Range(0, (int)upTo + 1)
                    .Sum(proteins => ExactResults.RegularProbability(proteins, production)),
            integers: true
        );

    [Theory]
    [InlineData(Sampling.Lineage)]
    [InlineData(Sampling.Population)]
    public void Model_1_has_its_exact_fano_factor(Sampling sampling)
    {
        var (mean, slope) =
            sampling == Sampling.Lineage ? (150, 1.0 / 27) : (100 / Math.Log(2), 1 - (2 * Math.Log(2) * Math.Log(2)));
        var cells = Cells.Proteins(new(100, Switching.AlwaysOn, Regular), sampling, Count);
        Chance.HasMoments(cells, mean, mean * (1 + (slope * mean)), Cells.TruncationBias);
    }

    [Theory]
    [InlineData(0.82, 12.2, 0.25, Division.Budding)]
    [InlineData(0.01, 0.1, 0.001, Division.Symmetric)]
    [InlineData(10, 5, 1, Division.Symmetric)]
    [InlineData(1, 1, 2, Division.Budding)]
    public void Mean_exposure_is_exact_for_lineages_and_populations(
        double activation,
        double inactivation,
        double variation,
        Division division
    )
    {
        Switching switching = new(activation, inactivation);
        CellCycle cycle = new(variation, division);
        double active = activation / (activation + inactivation),
            s = variation * variation;
        foreach (
            var (sampling, mean) in new[]
            {
                (Sampling.Lineage, active * (3 + s) / 2),
                (Sampling.Population, active * s / (Math.Pow(2, s) - 1)),
            }
        )
        {
            Assert.Equal(mean, ExactResults.MeanExposure(switching, cycle, sampling), 1e-9);
            Chance.HasMean(Cells.Exposures(switching, cycle, sampling, Count), mean, Cells.TruncationBias * mean);
        }
    }

    [Theory]
    [InlineData(0.1, Division.Symmetric, Sampling.Lineage)]
    [InlineData(0.6, Division.Budding, Sampling.Lineage)]
    [InlineData(0.1, Division.Budding, Sampling.Population)]
    [InlineData(1, Division.Symmetric, Sampling.Population)]
    public void An_always_on_gene_has_its_exact_variance(double variation, Division division, Sampling sampling)
    {
        var s = variation * variation;
        var growth = sampling == Sampling.Population ? (Math.Pow(2, s) - 1) / s : 0;
        double m1 = 1 / (1 + (growth * s)),
            m2 = m1 * m1 * (1 + s),
            q = division == Division.Budding ? 0.30 : 0.25;

        // The density of ages is the chance to be still undivided, discounted by the culture's growth.
        double Moment(int power) =>
            Integrate.GaussLegendre(
                age =>
                    Math.Pow(age, power)
                    * Math.Exp(-growth * age)
                    * SpecialFunctions.GammaUpperRegularized(1 / s, age / s),
                0,
                1 + (25 * variation),
                512
            );
        double meanAge = Moment(1) / Moment(0),
            ageVariance = (Moment(2) / Moment(0)) - (meanAge * meanAge);

        var variance = (q * ((2 * m1 * m1) + m2) / (1 - q)) - (m1 * m1) + ageVariance;
        Chance.HasMoments(
            Cells.Exposures(Switching.AlwaysOn, new(variation, division), sampling, Count),
            meanAge + m1,
            variance,
            Cells.TruncationBias
        );
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.25)]
    [InlineData(2)]
    public void The_growth_rate_solves_the_euler_lotka_equation(double variation)
    {
        var s = variation * variation;
        Assert.Equal(1, 2 * Math.Pow(1 + (new CellCycle(variation, Division.Symmetric).GrowthRate * s), -1 / s), 1e-9);
    }
}
