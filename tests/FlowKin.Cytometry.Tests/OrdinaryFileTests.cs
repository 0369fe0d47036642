using MathNet.Numerics.Distributions;

namespace FlowKin.Cytometry.Tests;

/// <summary>Traits of real instruments and exports, each on synthetic events.</summary>
public class OrdinaryFileTests
{
    private static readonly double[] Rainbow = [0, 792, 2079, 6588, 16471, 47497, 137049, 271647];

    [Theory]
    [InlineData("$P1N=FL1-A CH7ID=FL1 CH7GAIN=500 CH1ID=FSC CH1GAIN=80", 500.0)]
    [InlineData("$P1S=B525-H CH2ID=B525 CH2GAIN=40", 40.0)]
    [InlineData("@P1GAIN=2 @P11GAIN=5", 2.0)]
    [InlineData("#P1VirtualGain=2 $P1G=2", 1.0)]
    [InlineData("CH1GAIN=80 @P2GAIN=3", null)]
    public void A_vendors_gain_is_read(string keywords, double? gain) =>
        Assert.Equal(
            gain,
            new FcsFixture { Changes = keywords }
                .Read()
                .Metadata.Channels[0]
                .DetectorGain
        );

    [Theory]
    [InlineData("$P1B=10 $P2B=10", "0100 0200 0300 0400 0500 0600")]
    [InlineData("$P1B=12", "0100 0200 0300 0400 0500 0600")]
    [InlineData("$P1B=18 $P2B=18", "010000 020000 030000 040000 050000 060000")]
    [InlineData("$P1B=24 $P2B=20", "01000000 02000000 03000000 04000000 05000000 06000000")]
    [InlineData("$P1B=10 $P2B=10", "01000000 02000000 03000000 04000000 05000000 06000000")]
    public void Words_have_the_width_that_the_length_of_data_shows(string keywords, string data) =>
        Assert.Equal(
            [2, 4, 6],
            new FcsFixture { Changes = keywords, DataHex = data }
                .Read()
                .Scaled("B")
                .Values
        );

    [Theory]
    [InlineData("$P1N=TIME_MSW $P2N=TIME_LSW", new[] { 1026.0, 3076, 5126 })]
    [InlineData("$P1N=TLSW $P2N=TMSW", new[] { 2049.0, 4099, 6149 })]
    [InlineData("$P2S=Time(s)", new[] { 2.0, 4, 6 })]
    [InlineData("$P2N=Timer-A", null)]
    public void Vendors_clocks_are_known(string keywords, double[]? times) =>
        Assert.Equal(
            times,
            new FcsFixture { Changes = keywords }
                .Read()
                .AcquisitionTimes()
        );

    [Fact]
    public void A_clog_is_found_on_a_clock_that_wraps_every_few_events()
    {
        var (random, now) = (new Random(1), 0.0);
        double[] ticks =
        [
            .. Enumerable
                .Range(0, 4000)
                .Select(row =>
                    Math.Floor(now += Exponential.Sample(random, row is >= 1200 and < 1800 ? 0.02 : 0.2)) % 256
                ),
        ];

        var unsteady = TimeGate.Unsteady(
            new([.. Normal.Samples(random, 100, 10).Take(4000)]),
            AcquisitionClock.Continued(ticks)
        );

        Assert.Equal(Enumerable.Range(1200, 600), Enumerable.Range(0, 4000).Where(row => unsteady[row]));
    }

    [Theory]
    [InlineData(1.0, 0.04, 0.1, 0.95)]
    [InlineData(1.6, 0.08, 0.1, 0.95)]
    [InlineData(1.3, 0.35, 0, 0)]
    public void The_doublet_gate_follows_the_samples_own_trend_and_spread(
        double power,
        double noise,
        double doublets,
        double caught
    )
    {
        var random = new Random(1);
        double[] height = [.. LogNormal.Samples(random, 8, 0.4).Take(10_000)];
        var single = (int)(height.Length * (1 - doublets));
        double[] area =
        [
            .. height.Select(
                (size, row) => Math.Pow(size, power) * LogNormal.Sample(random, 0, noise) * (row < single ? 1 : 2)
            ),
        ];

        var fates = EventCleaner
            .Clean(
                new(area, area, height),
                new() { OutlierFeatures = OutlierFeatures.None, LowScatter = LowScatterRule.Off }
            )
            .Fates;

        Assert.InRange(fates[..single].Count(fate => fate == EventFate.Doublet), 0, 0.01 * single);
        Assert.InRange(
            fates[single..].Count(fate => fate == EventFate.Doublet),
            caught * (height.Length - single),
            height.Length
        );
    }

    [Theory]
    [InlineData(0.3, 1, "gate-removed-many")]
    [InlineData(0.1, 4, "gate-shifts-mean")]
    [InlineData(0.04, 2, null)]
    public void A_gate_that_removes_many_cells_or_shifts_the_mean_says_so(double share, double brightness, string? code)
    {
        double[] Column(double ofRemoved) =>
            [.. Enumerable.Range(0, 1000).Select(row => row < 1000 * share ? ofRemoved : 1)];

        Assert.Equal(
            code,
            EventCleaner
                .Clean(new(Column(brightness), Column(2), Column(1)), new() { OutlierFeatures = OutlierFeatures.None })
                .Notes.SingleOrDefault()
                ?.Code
        );
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(0.8)]
    [InlineData(0.87)]
    [InlineData(1.15)]
    [InlineData(1.4)]
    public void Beads_are_paired_at_any_slope_which_is_then_reported(double slope) =>
        Assert.All([Rainbow, SyntheticBeads.Takara], values =>
        {
            var events = new SyntheticBeads(values) { Background = 300 }.Measure();

            var result = BeadCalibrator.Calibrate(
                events with
                {
                    Fluorescence = Array.ConvertAll(events.Fluorescence, signal => Math.Pow(signal, 1 / slope)),
                },
                values,
                double.PositiveInfinity
            );

            Assert.Equal(values, result.Peaks.Select(peak => peak.Value ?? -1));
            Assert.Equal(slope, result.Fit!.LogLogSlope!.Value, 0.02);
            Assert.Contains(result.Notes, note => note.Code == "bead-slope");
        });

    [Theory]
    [InlineData(400, 35)]
    [InlineData(2000, 20)]
    [InlineData(300, 2)]
    public void A_blank_that_the_values_leave_out_is_noticed_and_does_no_harm(double background, double noise)
    {
        var beads = new SyntheticBeads(Rainbow) { Background = background, Noise = noise };

        var result = BeadCalibrator.Calibrate(beads.Measure(), Rainbow[1..], double.PositiveInfinity);

        Assert.Contains(result.Notes, note => note.Code == "bead-blank-unlisted");
        Assert.Equal(BeadCalibrator.Calibrate(beads.Measure(), Rainbow, double.PositiveInfinity).Fit, result.Fit);
        Assert.Equal(SyntheticBeads.Xi, result.Fit!.Xi, 0.05 * SyntheticBeads.Xi);
    }

    [Theory]
    [InlineData(4, 1)]
    [InlineData(3, 2)]
    [InlineData(2, 3)]
    [InlineData(1, 2)]
    [InlineData(3, 5)]
    public void Beads_that_the_threshold_and_the_ceiling_hide_never_give_a_wrong_xi(int hidden, int visible)
    {
        var beads = new SyntheticBeads(Rainbow[hidden..])
        {
            Ceiling = 1.5 * SyntheticBeads.Xi * Rainbow[hidden + visible - 1],
        };

        var result = BeadCalibrator.Calibrate(beads.Measure(), Rainbow, beads.Ceiling);

        Assert.True(
            result.Failure is not null || (visible > 1 && Math.Abs((result.Fit!.Xi / SyntheticBeads.Xi) - 1) < 0.02),
            $"{result.Fit}"
        );
    }

    /// <summary>The table of the Gating-ML 2.0 standard, for T = 1000, W = 1, M = 4 and A = 0.</summary>
    [Theory]
    [InlineData(0.067574, -10)]
    [InlineData(0.25, 0)]
    [InlineData(0.271248, 1)]
    [InlineData(0.432426, 10)]
    [InlineData(0.739548, 100)]
    [InlineData(1, 1000)]
    public void Logicle_positions_give_the_published_readings(double position, double reading) =>
        Assert.Equal(reading, DisplayScale.Logicle(1000, 1, 4, 0)(position), 1e-3);

    [Theory]
    [InlineData("asinh", 8L, true)]
    [InlineData("log", 262_144L, true)]
    [InlineData("logicle", null, true)]
    [InlineData("positions", null, true)]
    [InlineData("linear", 262_144L, false)]
    [InlineData("linear", null, false)]
    [InlineData("small", 1000L, false)]
    public void Transformed_values_are_told_from_linear_ones(string kind, long? range, bool noticed)
    {
        double[] values =
        [
            .. LogNormal
                .Samples(new Random(1), 7, 1)
                .Take(500)
                .Select(reading =>
                    kind switch
                    {
                        "asinh" => Math.Asinh(reading / 150),
                        "log" => Math.Log10(reading),
                        "logicle" => Math.Asinh(reading / 100) / 9,
                        "positions" => Math.Round(200 * Math.Log10(reading)),
                        "small" => reading / 3000,
                        _ => reading,
                    }
                ),
        ];
        using var folder = new ScratchFolder();
        var path = folder.Write(
            range is null ? "one.csv" : "one",
            "FL1\n" + string.Concat(values.Select(value => FormattableString.Invariant($"{value}\n")))
        );
        if (range is not null)
        {
            FcsWriter.Write(
                path,
                [new("FL1", values, range)],
                new Dictionary<string, string> { ["transformation"] = "applied" }
            );
        }

        var events = EventFiles.Read(path, EventFiles.FormatOf(path))[0];

        Assert.Equal(values[0], events.Scaled("FL1").Values[0], 1e-6 * values[0]);
        Assert.Equal(
            noticed,
            DisplayScale.Evidence(events.Metadata, events.Metadata.Channels[0], events.Scaled("FL1").Values) is not null
        );
    }
}
