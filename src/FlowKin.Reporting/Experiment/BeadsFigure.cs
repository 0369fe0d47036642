namespace FlowKin.Reporting.Experiment;

/// <summary>Each bead file's peaks, and the line through them.</summary>
public static class BeadsFigure
{
    public static Figure From(IReadOnlyList<BeadSample> samples) =>
        new(
            Name: "beads",
            Title: "Bead calibration",
            Caption: "Left: the beads' fluorescence, and the peaks found in it. "
                + "Right: each peak's signal against its stated value, with the fit signal = ξ·(value + background).",
            Panels: [.. samples.SelectMany(Row)]
        )
        {
            Height = 230 * Math.Max(samples.Count, 1),
        };

    private static Panel[] Row(BeadSample sample, int row)
    {
        Panel peaks = Peaks(sample);
        if (sample.Peaks.Any(peak => peak.StatedValue is not null))
        {
            return [peaks.At(row, column: 0), Calibration(sample).At(row, column: 1)];
        }

        Panel failed = peaks with { Subtitle = "calibration failed: no peak was matched to a stated value" };
        return [failed.At(row, column: 0, columnSpan: 2)];
    }

    private static Panel Peaks(BeadSample sample)
    {
        var events = new Sample(sample.Events, sample.Axis.Scale);
        ValueRange range = ValueRange.Around(
            [events.Quantile(0.001), events.Quantile(1), .. sample.Peaks.Select(peak => peak.Signal)],
            sample.Axis.Scale
        );
        Histogram histogram = events.Histogram("beads", range, bins: 200) with { Colour = Colour.Black };
        Series[] series = [.. sample.Peaks.Select(PeakLine), histogram];
        return new Panel(sample.Name, sample.Axis.Over(range), FluorescenceAxis.Density, series)
        {
            Subtitle = $"{Numerals.Fixed(events.Count, decimals: 0)} events",
        };
    }

    private static ReferenceLine PeakLine(BeadPeak peak)
    {
        PeakStyle style = StyleOf(peak);
        return ReferenceLine.Vertical(style.Name, peak.Signal) with
        {
            Colour = style.Colour,
            Dash = peak.Used ? Dash.Dashed : Dash.Dotted,
            InLegend = false,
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
            double[] signals = [.. values.Select(value => fit.Xi * (value + fit.Background))];
            series.Add(new Line("fit", X: values, Y: signals) { Colour = Colour.Black, Thickness = 1 });
        }

        foreach (IGrouping<PeakStyle, BeadPeak> peaks in matched.GroupBy(StyleOf))
        {
            PeakStyle style = peaks.Key;
            double[] values = [.. peaks.Select(peak => peak.StatedValue.GetValueOrDefault())];
            double[] signals = [.. peaks.Select(peak => peak.Signal)];
            series.Add(
                new Scatter(style.Name, X: values, Y: signals)
                {
                    Colour = style.Colour,
                    Marker = style.Marker,
                    Radius = 3.5,
                }
            );
        }

        string title = sample.Fit is null ? "Calibration failed" : "Calibration";
        Axis x = range.ToAxis("stated value", unit: "molecules");
        Axis y = sample.Axis.Over(ValueRange.Around(sample.Peaks.Select(peak => peak.Signal), sample.Axis.Scale));
        return new Panel(title, x, y, series) { Subtitle = Describe(sample.Fit) };
    }

    private static Label Describe(BeadLine? fit)
    {
        if (fit is null)
        {
            return "no line was fitted";
        }

        Label error = Numerals.Significant(fit.XiError, digits: 2);
        return "ξ = " + Numerals.Significant(fit.Xi) + " ± " + error + " a.u. per molecule";
    }

    private static PeakStyle StyleOf(BeadPeak peak) =>
        peak switch
        {
            { StatedValue: 0, Used: true } => new("blank peak", Colour.BluishGreen, Marker.Square),
            { StatedValue: 0 } => new("blank peak, left out", Colour.BluishGreen, Marker.Ring),
            { Used: true } => new("peak in the fit", Colour.DeepBlue, Marker.Dot),
            _ => new("peak left out", Colour.Vermilion, Marker.Cross),
        };

    private sealed record PeakStyle(string Name, Colour Colour, Marker Marker);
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
