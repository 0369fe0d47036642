using FlowKin.Cytometry.Sizes;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Cytometry.Tests;

/// <summary>Synthetic cells on a detector with a floor, against the same cells on one without.</summary>
public class FloorTests
{
    private const int Cells = 30_000;

    /// <summary>Four decades in 256 steps.</summary>
    private const double StepLn = 0.036;

    private readonly Rng _random = new(1);

    [Fact]
    public void A_pile_is_a_floor_and_the_last_step_of_a_tail_is_not()
    {
        Assert.Equal(new Floor(0, Limit: 1, Count: 6), Floor.Of([0, 0, 0, 0, 0, 0, 2, 2, 3, double.NaN]));
        Assert.Null(Floor.Of([1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3]));
        Assert.Null(Floor.Of([1, 1, 1, 1, 1, 1]));
    }

    [Theory]
    [InlineData(true, 0.2)]
    [InlineData(true, 0.6)]
    [InlineData(false, 0.2)]
    [InlineData(false, 0.6)]
    public void The_hidden_tail_of_a_lognormal_or_a_normal_control_is_restored(bool isLognormal, double share)
    {
        var scoreOfFloor = Normal.InvCDF(0, 1, share);
        double Reading(double score) =>
            isLognormal ? Math.Exp(0.6 * (score - scoreOfFloor)) : 1 + (2 * (score - scoreOfFloor));
        double[] whole =
        [
            .. Enumerable.Range(0, Cells).Select(rank => Reading(Normal.InvCDF(0, 1, (rank + 0.5) / Cells))),
        ];
        var measured = Array.ConvertAll(whole, OnLogAmplifier);

        var hidden = HiddenTail.Of(measured, Floor.Of(measured)!, staysPositive: false);

        Assert.InRange(KolmogorovSmirnov.Distance(hidden, whole.AsSpan(0, hidden.Length)), 0, 0.01);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void After_division_the_pile_is_whole_and_the_rest_is_as_without_a_floor(
        double exponentOfGlow,
        bool clipsAtZero
    )
    {
        var whole = Sample(activeShare: 0.5, exponentOfGlow, offset: clipsAtZero ? -1 : 0);
        var wholeControl = Sample(activeShare: 0, exponentOfGlow, offset: clipsAtZero ? -1 : 0);
        SizedSample Measured(SizedSample sample) =>
            sample with
            {
                Readings = Array.ConvertAll(sample.Readings, reading =>
                    clipsAtZero ? Math.Max(reading, 0) : OnLogAmplifier(reading)
                ),
            };
        Assert.InRange(Floor.Of(Measured(whole).Readings)!.Count, 0.18 * Cells, 0.25 * Cells);

        var truth = SizeDivision.Of(whole, wholeControl, exponents: [1], _random);
        var division = SizeDivision.Of(Measured(whole), Measured(wholeControl), exponents: [1], _random);

        // Half of what chance alone would give for so many cells.
        var allowed = KolmogorovSmirnov.CriticalDistance(Cells, int.MaxValue, probability: 0.01) / 2;
        double[] cells = [.. division.Cells.Order()];
        Assert.Equal(division.LowerLimit, cells[0]);
        Assert.True(Bins.OfEqualMass(cells, count: 80, tailHalvings: 8).Edges[0] > division.LowerLimit);
        Assert.InRange(KolmogorovSmirnov.DistanceFromMeasured(cells, [.. truth.Cells.Order()]), 0, allowed);
        Assert.InRange(
            KolmogorovSmirnov.DistanceFromMeasured(division.ComparableControl(), truth.Control),
            0,
            2 * allowed
        );
    }

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(0.1024, false, false)]
    [InlineData(1, true, true)]
    [InlineData(2, true, true)]
    public void Small_values_from_a_log_amplifier_look_transformed_only_if_they_are(
        double floor,
        bool takesLog,
        bool looksTransformed
    )
    {
        var readings = Sample(activeShare: 0, exponentOfGlow: 1, offset: 0).Readings;
        double[] values =
        [
            .. readings
                .Select(reading => floor * OnLogAmplifier(reading))
                .Select(value => takesLog ? Math.Log(value) : value),
        ];
        var table = new NumberTable("CSV", ["FL1"], [values]).ToDataSet("synthetic.csv").Metadata;

        Assert.Equal(looksTransformed, DisplayScale.Evidence(table, table.Channels[0], values) is not null);
    }

    private static double OnLogAmplifier(double reading) =>
        Math.Exp(StepLn * Math.Round(Math.Log(Math.Max(reading, 1)) / StepLn));

    /// <summary>Signal goes with size, and autofluorescence with a power of it.</summary>
    private SizedSample Sample(double activeShare, double exponentOfGlow, double offset)
    {
        var sizesLn = new double[Cells];
        var readings = new double[Cells];
        for (var cell = 0; cell < Cells; cell++)
        {
            sizesLn[cell] = _random.Normal(0, 0.3);
            var glow = Math.Exp((exponentOfGlow * sizesLn[cell]) + _random.Normal(0.1, 0.4));
            var signal = _random.Uniform(0, 1) < activeShare ? _random.Gamma(2, 20) : 0;
            readings[cell] = offset + glow + (signal * Math.Exp(sizesLn[cell]));
        }

        return new SizedSample(readings, [sizesLn], Saturated: new bool[Cells]);
    }
}
