using System.Security.Cryptography;
using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

/// <summary>Reads the channels in use from one file.</summary>
/// <param name="DataSet">Which to read of several, from 1.</param>
internal sealed record Ingest(EventFile File, ChannelParameters Channels, EventFormat Format, int? DataSet, bool Compensate) : Work, IMakes<StoredEvents>
{
    public override string Stage => "ingest";

    public override void Run(TaskContext context) => BadInput.Guard(() =>
    {
        var all = EventFiles.Read(File.Path(context), Format);
        var events = all[all.Count > 1 ? (DataSet ?? 1) - 1 : 0];
        List<Warning> warnings = [.. events.Metadata.Warnings.Select(note => new Warning(note.Code, note.Message))];
        if (all.Count > 1 && DataSet is null)
        {
            warnings.Add(new Warning("several-data-sets", FormattableString.Invariant($"The file holds {all.Count} data sets, and the first was read. Choose with experiment.data_set.")));
        }

        var fluorescence = Fluorescence(events);
        var table = Channels.Given().Skip(1).Aggregate(
            new Table().Sharing("fluorescence", fluorescence.Values, "a.u."), (columns, channel) => columns.Sharing(channel.Key, events.Scaled(channel.Name).Values, "a.u."));
        context.WriteTable("events", events.AcquisitionTimes() is { } times ? table.Sharing(StoredEvents.Time, times, events.Metadata.SecondsPerTick is null ? "ticks" : "s") : table);
        using var stream = System.IO.File.OpenRead(File.Path(context));
        context.WriteJson("file", new FileRecord(fluorescence.Ceiling, Convert.ToHexStringLower(SHA256.HashData(stream)), warnings));
    });

    private ScaledChannel Fluorescence(FcsDataSet events)
    {
        var measured = events.Scaled(Channels.Fluorescence);
        if (!Compensate)
        {
            return measured;
        }

        // A saturated event is still only "at least this bright", so it stays above all the others.
        var compensated = events.Compensated(events.Metadata.Channel(Channels.Fluorescence));
        var ceiling = Math.Max(measured.Ceiling, compensated.Where(double.IsFinite).DefaultIfEmpty().Max());
        return new([.. compensated.Select((value, row) => measured.Values[row] >= measured.Ceiling ? ceiling : value)], ceiling);
    }
}
