using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

internal sealed record Named<T>(string Name, T Stored);

internal record DrawCleaning(ChannelParameters Channels, IReadOnlyList<Named<StoredSample>> Samples) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => CleaningFigure.From(Read(context));

    protected IReadOnlyList<CleanedSample> Read(TaskContext context) =>
        [.. Samples.Select(sample => Cleaned(sample.Name, sample.Stored.Events(context)))];

    private CleanedSample Cleaned(string name, Table events)
    {
        Dictionary<string, Channel> channels = [];
        foreach (var channel in Channels.Given())
        {
            channels[channel.Key] = new Channel(channel.Name, events.Shared<double>(channel.Key));
        }

        var reasons = events.Shared<string>("fate").Select(fate => fate == "kept" ? null : fate);
        return new CleanedSample(
            name,
            [.. reasons],
            Size: channels["size"],
            Fluorescence: channels["fluorescence"],
            SizeHeight: channels.GetValueOrDefault("size_height"),
            Granularity: channels.GetValueOrDefault("granularity")
        );
    }
}

internal sealed record DrawAutofluorescence(string Channel, StoredCells Control, StoredBackground Background)
    : DrawFigure
{
    protected override Figure Draw(TaskContext context) =>
        SamplePlots.Autofluorescence(Channel, Control.Readings(context), Background.Read(context).Flow);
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
        var dividedBySize = Choice.Chosen(context) == Sizing.Scatter;
        var conditions = Conditions.Select(condition => new SizedReadings(
            condition.Name,
            condition.Cells.Sized(context),
            Divided: dividedBySize ? condition.Division.FittedCells(context) : null
        ));
        var scale = Background.Read(context).Flow.Scale;
        return SamplePlots.Size(Channels.Fluorescence, scale, Channels.ForSize(), Choice.Read(context), conditions);
    }
}

internal sealed record DrawBeads(string Channel, IReadOnlyList<Named<StoredBeads>> Files) : DrawFigure
{
    protected override Figure Draw(TaskContext context) =>
        SamplePlots.Beads(Channel, Files.Select(file => (file.Name, file.Stored.Calibration(context))));
}
