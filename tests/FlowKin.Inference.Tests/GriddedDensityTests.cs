using MathNet.Numerics.Distributions;

namespace FlowKin.Inference.Tests;

public class GriddedDensityTests
{
    [Theory]
    [InlineData(0.001)]
    [InlineData(0.3)]
    [InlineData(0.95)]
    public void Quantiles_are_those_of_the_law_however_large_its_constant(double level)
    {
        var grid = GriddedDensity.Of(value => 5000 + Normal.PDFLn(3, 2, value), from: -13, to: 19, steps: 3200);

        Assert.Equal(Normal.InvCDF(mean: 3, stddev: 2, level), grid.Quantile(level), tolerance: 1e-3);
        Assert.Equal(3, grid.Mode, tolerance: 0.01);
    }

    [Theory]
    [InlineData(0.125, 11)]
    [InlineData(0.625, 15)]
    public void A_step_is_filled_evenly_and_an_empty_one_is_passed_over(double level, double quantile)
    {
        var grid = new GriddedDensity(start: 10, step: 2, [0, double.NegativeInfinity, Math.Log(3)]);

        Assert.Equal(quantile, grid.Quantile(level), tolerance: 1e-12);
    }
}
