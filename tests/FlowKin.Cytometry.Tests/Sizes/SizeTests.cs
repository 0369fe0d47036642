using FlowKin.Cytometry.Sizes;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry.Tests.Sizes;

public class SizeTests
{
    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(1300)]
    public void The_exponents_are_found_with_or_without_a_fifth_of_the_cells_saturated(double ceiling)
    {
        var regression = SizeRegression.Of(Sample(signal: 1000, ceiling), Sample(signal: 0), gain: 1);

        Assert.Equal([0.2, 0.8], regression.Exponents, (truth, found) => Math.Abs(truth - found) < 0.05);
        Assert.True(SizeChoice.Of([regression]).ScatterExplains);
    }

    [Fact]
    public void Scatter_that_says_nothing_of_the_signal_is_not_used()
    {
        var sample = Sample(signal: 1000);

        Assert.False(
            SizeChoice
                .Of([
                    SizeRegression.Of(sample with { Scatter = Sample(signal: 0).Scatter }, Sample(signal: 0), gain: 1),
                ])
                .ScatterExplains
        );
    }

    [Fact]
    public void A_dim_sample_borrows_the_slope_of_a_bright_one()
    {
        var control = Sample(signal: 0);
        SizeRegression[] samples =
        [
            SizeRegression.Of(Sample(signal: 0), control, 1),
            SizeRegression.Of(Sample(signal: 10), control, 1),
            SizeRegression.Of(Sample(signal: 1000), control, 1),
        ];

        var choice = SizeChoice.Of(samples);

        Assert.Equal([false, false, true], samples.Select(choice.HasOwnSlope));
        Assert.Equal(samples[2].Exponents, choice.Borrowed, (found, lent) => Math.Abs(found - lent) < 1e-9);
    }

    [Fact]
    public void Saturated_cells_stay_censored_so_the_law_below_the_limit_is_that_of_an_unlimited_detector()
    {
        var (whole, control) = (Sample(signal: 1000), Sample(signal: 0));
        var clipped = whole with
        {
            Readings = [.. whole.Readings.Select(reading => Math.Min(reading, 1300))],
            Saturated = [.. whole.Readings.Select(reading => reading >= 1300)],
        };

        double[] Divided(SizedSample sample) =>
            [
                .. SizeDivision
                    .Of(sample, control, [0.2, 0.8], _random)
                    .Cells.Select(cell => Math.Min(cell, 1300))
                    .Order(),
            ];

        Assert.InRange(KolmogorovSmirnov.Distance(Divided(whole), Divided(clipped)), 0, 0.006);
        Assert.InRange(
            KolmogorovSmirnov.Distance(
                Divided(whole),
                Divided(clipped with { Saturated = new bool[whole.Readings.Length] })
            ),
            0.03,
            1
        );
    }

    [Fact]
    public void The_steps_of_a_log_amplifier_do_not_alias()
    {
        // 256 steps over four decades, for the scatter too. At an exponent of 1, every ratio would lie on one lattice.
        static double[] Stepped(IEnumerable<double> logs) => [.. logs.Select(log => Math.Round(log / 0.036) * 0.036)];
        var smooth = Sample(signal: 1000);
        var sample = smooth with
        {
            Readings = [.. Stepped(smooth.Readings.Select(reading => Math.Log(reading))).Select(Math.Exp)],
            Scatter = [.. smooth.Scatter.Select(Stepped)],
        };

        var cells = SizeDivision.Of(sample, Sample(signal: 0), [0, 1], _random).Cells;

        var phases = cells
            .CountBy(cell => (int)(Math.Log(cell) / 0.036 % 1 * 10))
            .Select(entry => (double)entry.Value)
            .ToArray();
        Assert.Equal(10, phases.Length);
        Assert.InRange(
            phases.Sum(count => Math.Pow(count - phases.Mean(), 2) / phases.Mean()),
            0,
            ChiSquared.InvCDF(9, 1 - 2e-5)
        );
    }

    [Fact]
    public void Large_cells_are_matched_with_large_controls_which_are_then_worth_fewer()
    {
        var (control, all) = (Sample(signal: 0), Sample(signal: 0));
        int[] large = [.. Enumerable.Range(0, all.Readings.Length).Where(cell => all.Scatter[1][cell] > 0)];
        var sample = new SizedSample(
            [.. large.Select(cell => all.Readings[cell])],
            [.. all.Scatter.Select(channel => large.Select(cell => channel[cell]).ToArray())],
            new bool[large.Length]
        );

        var division = SizeDivision.Of(sample, control, [0.2, 0.8], _random);

        Assert.Equal(1, division.Control.Mean() / division.Cells.Mean(), 0.015);
        Assert.InRange(division.ControlCells / (double)control.Readings.Length, 0.45, 0.6);
    }

    /// <summary>
    /// Signal and autofluorescence both go with the first channel to the power 0.2, and the second to 0.8.
    /// </summary>
    private SizedSample Sample(double signal, double ceiling = double.PositiveInfinity)
    {
        double[] first = [.. Enumerable.Range(0, 30_000).Select(_ => _random.Normal(0, 0.3))],
            second = [.. first.Select(log => (0.5 * log) + _random.Normal(0, 0.3))];
        double[] readings =
        [
            .. first.Zip(second, (a, b) =>
                Math.Min(
                    Math.Exp((0.2 * a) + (0.8 * b)) * ((signal * _random.Gamma(16, 1.0 / 16)) + _random.Normal(30, 10)),
                    ceiling
                )
            ),
        ];
        return new(readings, [first, second], [.. readings.Select(reading => reading >= ceiling)]);
    }
}
