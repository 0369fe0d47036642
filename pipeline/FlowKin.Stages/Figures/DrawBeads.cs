using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

internal sealed record DrawBeads(string Channel, IReadOnlyList<string> Files) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => BeadsFigure.From([.. Files.Zip(context.Each("beads"), (name, artifact) =>
    {
        var (fit, _, histogram, peaks, _) = artifact.ReadJson<BeadCalibration>("calibration");

        // The figure bins events for itself, so each bin's beads are spread evenly across it.
        var events = histogram.Counts.SelectMany((count, bin) =>
            Enumerable.Range(0, count).Select(bead => double.Lerp(histogram.Edges[bin], histogram.Edges[bin + 1], (bead + 0.5) / count)));
        return new BeadSample(
            name,
            new FluorescenceAxis(Channel, Scale.Asinh(histogram.LinearRange)),
            [.. events],
            [.. peaks.Select(peak => new Reporting.Experiment.BeadPeak(peak.Signal, peak.Value, peak.Status == BeadPeakStatus.Used))],
            fit is null ? null : new BeadLine(fit.Xi, fit.Xi * fit.LnXiStandardError, fit.Background));
    })]);
}
