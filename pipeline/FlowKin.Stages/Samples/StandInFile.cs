using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Samples;

/// <summary>A synthetic FCS file. It says so in its keywords, so that results stay marked wherever the file is taken.</summary>
internal static class StandInFile
{
    public const string Name = "synthetic.fcs";

    private const string Cytometer = "FlowKin synthetic stand-in";

    public static bool IsOne(FcsMetadata metadata) => metadata.Keywords.GetValueOrDefault("$CYT") == Cytometer;

    public static void Write(TaskContext context, ChannelParameters channels, StandInEvents events)
    {
        var columns = channels.Given().Select(channel => new FcsColumn(channel.Name, channel.Key switch
        {
            "fluorescence" => events.Fluorescence,
            "size" => events.Size,
            "size_height" => events.SizeHeight,
            _ => events.Granularity,
        }, StandInEvents.Range));
        FcsWriter.Write(context.OutputPath(Name), [.. columns], new Dictionary<string, string> { ["$CYT"] = Cytometer });
    }
}
