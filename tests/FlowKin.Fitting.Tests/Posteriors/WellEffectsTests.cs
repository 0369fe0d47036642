using FlowKin.Fitting.Posteriors;
using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Fitting.Tests.Posteriors;

/// <summary>On linear models, where the answers are those of the textbook.</summary>
public class WellEffectsTests
{
    private const int Bins = 12;

    private static readonly Matrix<double> FaintPrior = Matrix<double>.Build.DenseIdentity(1) * 1e-6;

    [Fact]
    public void Shrunk_residuals_give_the_density_of_a_normal_with_the_wells_covariance()
    {
        const double Spread = 0.3;
        var random = new Rng(seed: 1);
        var slopes = Matrix<double>.Build.Dense(Bins, 3, (_, _) => random.Normal(0, 5));
        var residuals = Vector<double>.Build.Dense(Bins, _ => random.Normal(0, 4));
        var ofRates = slopes.RemoveColumn(1);
        var covariance = Matrix<double>.Build.DenseIdentity(Bins) + (Spread * Spread * ofRates * ofRates.Transpose());
        double[] ofCourse = [7, 7, .. residuals];

        new WellEffects([new SampleSlopes(First: 2, residuals, slopes)], rates: [0, 2], Spread).Shrink(ofCourse);

        Assert.Equal([7, 7], ofCourse[..2]);
        Assert.Equal(residuals * covariance.Solve(residuals), ofCourse[2..].Sum(value => value * value), 1e-9);
    }

    [Fact]
    public void However_many_cells_one_well_has_it_fixes_a_rate_only_to_within_the_spread()
    {
        var well = Wells([0], sdOfOneWell: 1e-4)[0];

        var shrunk = new WellEffects([well], rates: [0], spread: 0.2).Shrunk(well);

        Assert.Equal(0.2, 1 / Math.Sqrt(shrunk.Information()[0, 0]), 1e-6);
    }

    [Theory]
    [InlineData(0.04)]
    [InlineData(0.3)]
    public void Many_wells_show_their_spread(double spread)
    {
        const int Count = 200;
        var random = new Rng(seed: 1);
        double[] logRates = [.. Enumerable.Range(0, Count).Select(_ => random.Normal(0, spread))];

        var found = WellEffects.SpreadOf(Wells(logRates, sdOfOneWell: 0.005), rates: [0], FaintPrior);

        // Four standard errors of an SD.
        Assert.Equal(spread, found, 4 * spread / Math.Sqrt(2 * Count));
    }

    [Fact]
    public void One_well_cannot_show_that_wells_agree()
    {
        var ofSharpWell = WellEffects.SpreadOf(Wells([0], sdOfOneWell: 1e-3), rates: [0], FaintPrior);
        var ofBluntWell = WellEffects.SpreadOf(Wells([0], sdOfOneWell: 1), rates: [0], FaintPrior);

        Assert.InRange(ofSharpWell, 0.1, 0.25);
        Assert.Equal(ofBluntWell, ofSharpWell, 1e-3);
    }

    /// <summary>Each has one residual, which is its distance from the mean of all.</summary>
    private static SampleSlopes[] Wells(double[] logRates, double sdOfOneWell) =>
        [
            .. logRates.Select(
                (logRate, place) =>
                    new SampleSlopes(
                        First: place,
                        Vector<double>.Build.Dense(1, (logRates.Average() - logRate) / sdOfOneWell),
                        Matrix<double>.Build.Dense(1, 1, 1 / sdOfOneWell)
                    )
            ),
        ];
}
