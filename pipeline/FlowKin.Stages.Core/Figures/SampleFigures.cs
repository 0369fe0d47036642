using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

internal sealed record Named<T>(string Name, T Stored);

internal record DrawCleaning(ChannelParameters Channels, IReadOnlyList<Named<StoredSample>> Samples) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => CleaningFigure.From(Read(context));

    protected IReadOnlyList<CleanedSample> Read(TaskContext context) =>
        [
            .. Samples.Select(sample =>
            {
                var events = sample.Stored.Events(context);
                var channels = Channels
                    .Given()
                    .ToDictionary(
                        channel => channel.Key,
                        channel => new Channel(channel.Name, events.Shared<double>(channel.Key))
                    );
                string?[] reasons = [.. events.Shared<string>("fate").Select(fate => fate == "kept" ? null : fate)];
                return new CleanedSample(
                    sample.Name,
                    reasons,
                    channels["size"],
                    channels["fluorescence"],
                    channels.GetValueOrDefault("size_height"),
                    channels.GetValueOrDefault("granularity")
                );
            }),
        ];
}

internal sealed record DrawAutofluorescence(string Channel, StoredCells Control, StoredBackground Background)
    : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var flow = Background.Read(context).Flow;
        return AutofluorescenceFigure.From(
            new ControlFit(AxisOf(Channel, flow.Scale), Control.Readings(context), flow.At([]).Cdf)
        );
    }
}

/// <param name="Cells">As cleaning left them.</param>
internal sealed record SizedCondition(string Name, StoredCells Cells, StoredDivision Division);

internal sealed record DrawSize(
    ChannelParameters Channels,
    IReadOnlyList<SizedCondition> Conditions,
    StoredSizeChoice Choice,
    StoredBackground Background
) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var (channel, divided) = (
            Choice.Read(context).Borrowed.Index().MaxBy(exponent => exponent.Item).Index,
            Choice.Chosen(context) == Sizing.Scatter
        );
        return SizeFigure.From(
            AxisOf(Channels.Fluorescence, Background.Read(context).Flow.Scale),
            [
                .. Conditions.Select(own =>
                {
                    var sample = own.Cells.Sized(context);
                    var scatter = new Channel(
                        Channels.ForSize()[channel],
                        Array.ConvertAll(sample.Scatter[channel], Math.Exp)
                    );
                    return new SizedCells(
                        own.Name,
                        scatter,
                        sample.Readings,
                        divided ? own.Division.FittedCells(context) : null
                    );
                }),
            ]
        );
    }
}

internal sealed record DrawBeads(string Channel, IReadOnlyList<Named<StoredBeads>> Files) : DrawFigure
{
    protected override Figure Draw(TaskContext context) =>
        BeadsFigure.From([
            .. Files.Select(file =>
            {
                var (fit, _, histogram, peaks, _) = file.Stored.Calibration(context);
                // The figure bins events for itself, so each bin's beads are spread evenly across it.
                var events = histogram.Counts.SelectMany(
                    (count, bin) =>
                        Enumerable
                            .Range(0, count)
                            .Select(bead =>
                                double.Lerp(histogram.Edges[bin], histogram.Edges[bin + 1], (bead + 0.5) / count)
                            )
                );
                return new BeadSample(
                    file.Name,
                    new FluorescenceAxis(Channel, Scale.Asinh(histogram.LinearRange)),
                    [.. events],
                    [
                        .. peaks.Select(peak => new Reporting.Experiment.BeadPeak(
                            peak.Signal,
                            peak.Value,
                            peak.Status == BeadPeakStatus.Used
                        )),
                    ],
                    fit is null ? null : new BeadLine(fit.Xi, fit.Xi * fit.LnXiStandardError, fit.Background)
                );
            }),
        ]);
}
