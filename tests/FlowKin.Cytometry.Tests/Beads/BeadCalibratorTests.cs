namespace FlowKin.Cytometry.Tests;

public class BeadCalibratorTests
{
    private static readonly double[] Rainbow = [0, 792, 2079, 6588, 16471, 47497, 137049, 271647];

    public static TheoryData<BeadMethod, bool> MethodsAndScatter =>
        new()
        {
            { BeadMethod.LogMedians, true },
            { BeadMethod.LogMedians, false },
            { BeadMethod.LinearMeans, true },
            { BeadMethod.LinearMeans, false },
        };

    [Theory]
    [MemberData(nameof(MethodsAndScatter))]
    public void Any_number_of_peaks_gives_xi_despite_debris_and_doublets(BeadMethod method, bool hasScatter)
    {
        for (var count = 1; count <= 6; count++)
        {
            var result = AssertRecoversXi(new(SyntheticBeads.Takara[..count]) { HasScatter = hasScatter }, method);

            Assert.Equal(count, result.Peaks.Count(peak => peak.Status == BeadPeakStatus.Used));
            Assert.Equal(count < 3, result.Notes.Any(note => note.Code == "few-bead-peaks"));
        }
    }

    [Theory]
    [MemberData(nameof(MethodsAndScatter))]
    public void Saturated_peaks_are_left_out(BeadMethod method, bool hasScatter)
    {
        var result = AssertRecoversXi(
            new(SyntheticBeads.Takara) { HasScatter = hasScatter, Ceiling = 262_143 },
            method
        );

        Assert.Equal(
            SyntheticBeads.Takara[4..],
            result
                .Peaks.Where(peak => peak.Status == BeadPeakStatus.Saturated)
                .Select(peak => peak.Value!.Value)
                .Order()
        );
    }

    [Theory]
    [InlineData(2000, 20)]
    [InlineData(0, 15)]
    public void A_blank_that_overlaps_its_neighbour_or_straddles_zero_does_no_harm(double background, double noise)
    {
        var result = AssertRecoversXi(new(Rainbow) { Background = background, Noise = noise }, BeadMethod.LogMedians);

        Assert.Equal(background, result.Fit!.Background, 100.0);
    }

    [Fact]
    public void A_blank_and_one_peak_suffice() =>
        AssertRecoversXi(new([0, 50_000]) { Background = 5000 }, BeadMethod.LogMedians);

    [Fact]
    public void Unequal_numbers_of_beads_do_not_shift_the_pairing()
    {
        var takara = SyntheticBeads.Takara;
        var events = new SyntheticBeads([takara[0], takara[0], .. takara, takara[4]]).Measure();

        Assert.Equal(
            SyntheticBeads.Xi,
            BeadCalibrator.Calibrate(events, takara, double.PositiveInfinity).Fit!.Xi,
            0.01 * SyntheticBeads.Xi
        );
    }

    [Fact]
    public void Values_that_fit_in_two_places_are_refused()
    {
        var result = BeadCalibrator.Calibrate(
            new SyntheticBeads([1e3, 1e4, 1e5, 1e6]).Measure(),
            [1e3, 1e4, 1e5],
            double.PositiveInfinity
        );

        Assert.Contains("more than one way", result.Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void Wrong_values_fail_with_the_histogram_and_the_peaks_found()
    {
        var events = new SyntheticBeads(SyntheticBeads.Takara).Measure();

        var result = BeadCalibrator.Calibrate(events, [1, 10, 100, 1000, 10_000, 100_000], double.PositiveInfinity);

        Assert.Null(result.Fit);
        Assert.Contains("do not follow", result.Failure, StringComparison.Ordinal);
        Assert.Equal(SyntheticBeads.Takara, result.Peaks.Select(peak => peak.Signal / SyntheticBeads.Xi), (a, b) =>
            Math.Abs((a / b) - 1) < 0.02
        );
        Assert.InRange(result.Histogram.Counts.Sum(), 0.88 * events.Count, 0.93 * events.Count);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 1)]
    [InlineData(500, 0)]
    [InlineData(500, 1023)]
    [InlineData(500, double.NaN)]
    public void A_file_without_peaks_fails_with_a_reason(int count, double signal) =>
        Assert.NotNull(BeadCalibrator.Calibrate(new([.. Enumerable.Repeat(signal, count)]), Rainbow, 1023).Failure);

    [Theory]
    [InlineData(new[] { 0.0 })]
    [InlineData(new[] { 5, 5.0 })]
    [InlineData(new[] { -1, 5.0 })]
    public void Impossible_values_are_refused(double[] values) =>
        Assert.Throws<CytometryException>(() => BeadCalibrator.Calibrate(new([1]), values, 1023));

    [RealDataFact]
    public void Real_peaks_and_slope_agree_with_FlowCal()
    {
        var (events, ceiling) = RealSamples.EColi("beads");

        var result = BeadCalibrator.Calibrate(events, Rainbow, ceiling);

        Assert.Equal(
            [154, 198, 279, 533, 1160, 2763, 7041, 9222],
            result.Peaks.Select(peak => peak.Signal),
            (double a, double b) => Math.Abs((a / b) - 1) < 0.03
        );
        Assert.InRange(result.Fit!.Xi, 0.05, 0.07);
        Assert.Equal(1.075, result.Fit.LogLogSlope!.Value, 0.03);
    }

    [RealDataTheory]
    [InlineData("beads", new[] { 0.0, 792, 2079, 6588, 16471, 47497, 137049, 271647 }, 7)]
    [InlineData("beads_control_day", new[] { 0.0, 771, 2106, 6262, 15183, 45292, 136258, 291042 }, 7)]
    [InlineData("beads_max_day", new[] { 0.0, 792, 2079, 6588, 16471, 47497, 137049, 271647 }, 8)]
    public void Real_beads_calibrate_by_both_methods(string file, double[] values, int usable)
    {
        var (events, ceiling) = RealSamples.EColi(file);

        Assert.All(Enum.GetValues<BeadMethod>(), method =>
        {
            var result = BeadCalibrator.Calibrate(events, values, ceiling, method);

            Assert.Equal(
                values[..usable],
                result.Peaks.Where(peak => peak.Status == BeadPeakStatus.Used).Select(peak => peak.Value!.Value)
            );
            Assert.All(result.Notes, note => Assert.Equal("bead-peak-saturated", note.Code));
        });
    }

    [RealDataFact]
    public void Cells_do_not_pass_for_beads()
    {
        var (events, ceiling) = RealSamples.EColi("dapg_100");

        Assert.NotNull(BeadCalibrator.Calibrate(events, Rainbow, ceiling).Failure);
    }

    private static BeadCalibration AssertRecoversXi(SyntheticBeads beads, BeadMethod method)
    {
        var result = BeadCalibrator.Calibrate(beads.Measure(), beads.Values, beads.Ceiling, method);

        Assert.Null(result.Failure);
        Assert.Equal(SyntheticBeads.Xi, result.Fit!.Xi, 0.01 * SyntheticBeads.Xi);
        return result;
    }
}
