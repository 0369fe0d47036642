using System.ComponentModel;

namespace FlowKin.Stages.Parameters;

internal sealed record ChannelParameters
{
    [Description("The reporter's channel.")]
    public required string Fluorescence { get; init; }

    [Description("Forward scatter area.")]
    public required string Size { get; init; }

    [Description("Forward scatter height. Without it, doublets are not gated.")]
    public string? SizeHeight { get; init; }

    [Description("Side scatter.")]
    public string? Granularity { get; init; }

    /// <summary>The channels that were given, by their keys, which also name the columns of an event table.</summary>
    public IReadOnlyList<(string Key, string Name)> Given() =>
    [
        .. from channel in new[] { ("fluorescence", Fluorescence), ("size", Size), ("size_height", SizeHeight), ("granularity", Granularity) }
           where channel.Item2 is not null
           select (channel.Item1, channel.Item2!),
    ];
}
