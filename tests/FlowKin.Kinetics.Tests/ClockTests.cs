using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Tests;

public class ClockTests
{
    private const double PerHour = 500,
        Active = 0.2,
        Dilution = 0.12;

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.9)]
    public void Population_mean_equals_production_over_growth_rate(double variation) =>
        HasMean(PerHour * Active / Dilution, Sampling.Population, variation);

    [Fact]
    public void The_papers_clock_gives_half_as_much_again() =>
        HasMean(1.5 * PerHour * Active / Dilution, Sampling.Lineage, 0);

    [Theory]
    [InlineData(Sampling.Lineage)]
    [InlineData(Sampling.Population)]
    public void A_regular_cycle_lasts_one_doubling_time(Sampling sampling) =>
        Assert.Equal(1.5, Clock.FromDoublingTime(1.5, sampling).CycleLength(new(0, Division.Symmetric)), 1e-12);

    private static void HasMean(double mean, Sampling sampling, double variation)
    {
        var model = KineticModel.Of(
            ModelKind.TwoState,
            Division.Budding,
            sampling,
            Clock.FromDilutionRate(Dilution, sampling)
        );
        double[] parameters = [Math.Log(PerHour), Math.Log(1), Math.Log(4), Math.Log(variation)],
            cells = new double[200_000];
        model.ExpectedProteins(parameters, new Rng(1), cells);
        Assert.Equal(mean, model.MeanProteins(parameters), 1e-9);
        Chance.HasMean(cells, mean, Cells.TruncationBias * mean);
    }
}
