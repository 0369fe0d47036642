using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

internal record DrawCleaning(ChannelParameters Channels, IReadOnlyList<string> Samples) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => CleaningFigure.From(Read(context));

    protected IReadOnlyList<CleanedSample> Read(TaskContext context) => [.. Samples.Zip(context.Each("sample"), (name, artifact) =>
    {
        var events = artifact.ReadTable("events");
        var channels = Channels.Given().ToDictionary(channel => channel.Key, channel => new Channel(channel.Name, events.Column<double>(channel.Key)));
        string?[] reasons = [.. events.Column<string>("fate").Select(fate => fate == "kept" ? null : fate)];
        return new CleanedSample(name, reasons, channels["size"], channels["fluorescence"], channels.GetValueOrDefault("size_height"), channels.GetValueOrDefault("granularity"));
    })];
}
