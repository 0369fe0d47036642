using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

/// <summary>Reads the channels in use from one file.</summary>
internal sealed record Ingest(ChannelParameters Channels) : Work
{
    public override string Stage => "ingest";

    public override void Run(TaskContext context) => BadInput.Guard(() =>
    {
        var all = FcsReader.Read(context.InputFile("file"));
        var table = Channels.Given().Aggregate(new Table(), (columns, channel) => columns.With(channel.Key, all[0].Scaled(channel.Name).Values, "a.u."));
        List<Warning> warnings = [.. all[0].Metadata.Warnings.Select(note => new Warning(note.Code, note.Message))];
        if (all.Count > 1)
        {
            warnings.Add(new Warning("several-data-sets", FormattableString.Invariant($"The file holds {all.Count} data sets, and only the first was read.")));
        }

        context.WriteTable("events", table);
        context.WriteJson("file", new FileRecord(all[0].Scaled(Channels.Fluorescence).Ceiling, warnings));
    });
}
