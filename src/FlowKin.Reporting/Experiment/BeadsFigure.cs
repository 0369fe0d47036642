namespace FlowKin.Reporting.Experiment;

/// <summary>Each bead file's peaks, and the line through them.</summary>
public static class BeadsFigure
{
    public static Figure From(IReadOnlyList<BeadSample> samples) =>
        new(
            "beads",
            "Bead calibration",
            "Left: the beads' fluorescence, and the peaks found in it. Right: each peak's signal against its stated value, with the fit signal = ξ·(value + background).",
            [.. samples.SelectMany(Row)]
        )
        {
            Height = 230 * Math.Max(samples.Count, 1),
        };

    private static Panel[] Row(BeadSample sample, int row) =>
        sample.Peaks.Any(peak => peak.StatedValue is not null)
            ? [Peaks(sample).At(row, 0), Calibration(sample).At(row, 1)]
            :
            [
                Peaks(sample).At(row, 0, columnSpan: 2) with
                {
                    Subtitle = "calibration failed: no peak was matched to a stated value",
                },
            ];

    private static Panel Peaks(BeadSample sample)
    {
        var events = new Sample(sample.Events, sample.Axis.Scale);
        ValueRange range = ValueRange.Around(
            [events.Quantile(0.001), events.Quantile(1), .. sample.Peaks.Select(peak => peak.Signal)],
            sample.Axis.Scale
        );
        IEnumerable<Series> peaks = sample.Peaks.Select(peak =>
            ReferenceLine.Vertical(Kind(peak).Name, peak.Signal) with
            {
                Colour = Kind(peak).Colour,
                Dash = peak.Used ? Dash.Dashed : Dash.Dotted,
                InLegend = false,
            }
        );
        return new(
            sample.Name,
            sample.Axis.Over(range),
            FluorescenceAxis.Density,
            [.. peaks, events.Histogram("beads", range, 200) with { Colour = Colour.Black }]
        )
        {
            Subtitle = $"{Numerals.Fixed(events.Count, 0)} events",
        };
    }

    private static Panel Calibration(BeadSample sample)
    {
        BeadPeak[] matched = [.. sample.Peaks.Where(peak => peak.StatedValue is not null)];
        double[] stated = [.. matched.Select(peak => peak.StatedValue.GetValueOrDefault())];

        // The blank's stated value is zero, which a log axis cannot show.
        double dimmest = stated.Where(Scale.Log.Shows).DefaultIfEmpty(1).Min();
        Scale scale = stated.Contains(0) ? Scale.Asinh(dimmest / 2) : Scale.Log;
        ValueRange range = ValueRange.Around(stated, scale);

        List<Series> series = [];
        if (sample.Fit is { } fit)
        {
            double[] values = [.. range.Divide(100).Select(value => Math.Max(value, 0)).Distinct()];
            series.Add(
                new Line("fit", values, [.. values.Select(value => fit.Xi * (value + fit.Background))])
                {
                    Colour = Colour.Black,
                    Thickness = 1,
                }
            );
        }

        series.AddRange(
            matched
                .GroupBy(Kind)
                .Select(kind => new Scatter(
                    kind.Key.Name,
                    [.. kind.Select(peak => peak.StatedValue.GetValueOrDefault())],
                    [.. kind.Select(peak => peak.Signal)]
                )
                {
                    Colour = kind.Key.Colour,
                    Marker = kind.Key.Marker,
                    Radius = 3.5,
                })
        );
        Axis signal = sample.Axis.Over(ValueRange.Around(sample.Peaks.Select(peak => peak.Signal), sample.Axis.Scale));
        return new(
            sample.Fit is null ? "Calibration failed" : "Calibration",
            range.ToAxis("stated value", "molecules"),
            signal,
            series
        )
        {
            Subtitle = sample.Fit is { } line
                ? "ξ = "
                    + Numerals.Significant(line.Xi)
                    + " ± "
                    + Numerals.Significant(line.XiError, 2)
                    + " a.u. per molecule"
                : "no line was fitted",
        };
    }

    private static (string Name, Colour Colour, Marker Marker) Kind(BeadPeak peak) =>
        peak switch
        {
            { StatedValue: 0, Used: true } => ("blank peak", Colour.BluishGreen, Marker.Square),
            { StatedValue: 0 } => ("blank peak, left out", Colour.BluishGreen, Marker.Ring),
            { Used: true } => ("peak in the fit", Colour.DeepBlue, Marker.Dot),
            _ => ("peak left out", Colour.Vermilion, Marker.Cross),
        };
}

/// <param name="Fit">Null when calibration failed.</param>
public sealed record BeadSample(
    string Name,
    FluorescenceAxis Axis,
    IReadOnlyList<double> Events,
    IReadOnlyList<BeadPeak> Peaks,
    BeadLine? Fit
);

/// <param name="StatedValue">The maker's value: 0 for the blank, and null for a peak that was matched to none.</param>
/// <param name="Used">Whether the peak entered the fit.</param>
public sealed record BeadPeak(double Signal, double? StatedValue, bool Used);

/// <summary>signal = ξ·(stated value + background). A straight line with intercept c has a background of c/ξ.</summary>
public sealed record BeadLine(double Xi, double XiError, double Background);
