using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry.Tests;

public class BeadRegressionTests
{
    private static readonly double[] Values = [0, 800, 2000, 6500, 16_000, 47_000, 137_000];

    [Theory]
    [InlineData(BeadMethod.LogMedians)]
    [InlineData(BeadMethod.LinearMeans)]
    public void The_standard_error_is_the_spread_of_xi_over_repeats(BeadMethod method)
    {
        var random = new Random(1);

        var fits = Enumerable
            .Range(0, 800)
            .Select(_ =>
                method == BeadMethod.LogMedians
                    ? Regression(line => line * LogNormal.Sample(random, 0, 0.05)).InLogSpace()
                    : Regression(line => line + Normal.Sample(random, 0, 20)).Linear()
            )
            .ToArray();

        // 800 repeats know a standard deviation to 2.5%.
        var spread = fits.Select(fit => Math.Log(fit.Xi)).StandardDeviation();
        Assert.Equal(spread, fits.Select(fit => fit.LnXiStandardError).RootMeanSquare(), 0.1 * spread);
        Assert.Equal(Math.Log(0.05), fits.Average(fit => Math.Log(fit.Xi)), 4 * spread / Math.Sqrt(fits.Length));
    }

    [Fact]
    public void Exact_peaks_give_the_exact_line()
    {
        var fit = Regression(line => line).InLogSpace();

        Assert.Equal(0.05, fit.Xi, 1e-8);
        Assert.Equal(2000, fit.Background, 1e-2);
    }

    [Fact]
    public void The_free_slope_finds_a_compressing_detector() =>
        Assert.Equal(1.2, Regression(line => Math.Pow(line, 1 / 1.2)).InLogSpace().LogLogSlope!.Value, 1e-5);

    private static BeadRegression Regression(Func<double, double> distort) =>
        new(
            Array.ConvertAll(Values, value => new BeadPeak(
                value,
                distort(0.05 * (value + 2000)),
                1,
                10_000,
                BeadPeakStatus.Used
            ))
        );
}
