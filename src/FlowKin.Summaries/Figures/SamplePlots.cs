using FlowKin.Cytometry;
using FlowKin.Cytometry.Sizes;
using FlowKin.Flows;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using ShownPeak = FlowKin.Reporting.Experiment.BeadPeak;

namespace FlowKin.Summaries.Figures;

/// <param name="Divided">Its readings over their sizes, or null where cells were not divided.</param>
internal sealed record SizedReadings(string Name, SizedSample Sample, double[]? Divided);

/// <summary>What is shown of the samples before any gene is fitted.</summary>
internal static class SamplePlots
{
    public static Figure Autofluorescence(string channel, double[] control, Flow flow) =>
        AutofluorescenceFigure.From(new ControlFit(Axes.Of(channel, flow.Scale), control, flow.At([]).Cdf));

    /// <summary>Signal against the scatter channel that says most about size.</summary>
    public static Figure Size(
        string channel,
        IntensityScale scale,
        IReadOnlyList<string> scatterChannels,
        SizeChoice choice,
        IEnumerable<SizedReadings> conditions
    )
    {
        var exponents = choice.Borrowed;
        var strongest = Enumerable.Range(0, exponents.Length).MaxBy(place => exponents[place]);
        List<SizedCells> shown = [];
        foreach (var (name, sample, divided) in conditions)
        {
            var lnScatter = sample.Scatter[strongest];
            var scatter = new Channel(scatterChannels[strongest], Array.ConvertAll(lnScatter, Math.Exp));
            shown.Add(new SizedCells(name, scatter, sample.Readings, divided));
        }

        return SizeFigure.From(Axes.Of(channel, scale), shown);
    }

    public static Figure Beads(string channel, IEnumerable<(string Name, BeadCalibration Calibration)> files) =>
        BeadsFigure.From([.. files.Select(file => BeadsOf(channel, file.Name, file.Calibration))]);

    private static BeadSample BeadsOf(string channel, string name, BeadCalibration calibration)
    {
        var axis = new FluorescenceAxis(channel, Scale.Asinh(calibration.Histogram.LinearRange));
        var peaks = calibration.Peaks.Select(peak => new ShownPeak(
            peak.Signal,
            peak.Value,
            Used: peak.Status == BeadPeakStatus.Used
        ));
        var line = calibration.Fit is { } fit
            ? new BeadLine(fit.Xi, XiError: fit.Xi * fit.LnXiStandardError, fit.Background)
            : null;
        return new BeadSample(name, axis, [.. EventsOf(calibration.Histogram)], [.. peaks], line);
    }

    /// <summary>The figure bins events for itself, so each bin's beads are spread evenly across it.</summary>
    private static IEnumerable<double> EventsOf(BeadHistogram histogram)
    {
        foreach (var (bin, count) in histogram.Counts.Index())
        {
            for (var bead = 0; bead < count; bead++)
            {
                yield return double.Lerp(histogram.Edges[bin], histogram.Edges[bin + 1], (bead + 0.5) / count);
            }
        }
    }
}
