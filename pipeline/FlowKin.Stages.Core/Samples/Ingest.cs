using System.Security.Cryptography;
using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

/// <summary>Reads the channels in use from one file.</summary>
internal sealed record Ingest(EventFile File, EventReading Reading) : Work, IMakes<StoredEvents>
{
    /// <summary>One for each of the reading's populations.</summary>
    public IReadOnlyList<EventFile> GateFiles { get; init; } = [];

    public override string Stage => "ingest";

    public override void Run(TaskContext context) => BadInput.Guard(() => Read(context));

    private void Read(TaskContext context)
    {
        var path = File.Path(context);
        var (table, ceiling, warnings) = Reading.Read(path, [.. GateFiles.Select(gates => gates.Path(context))]);
        context.WriteTable("events", table);

        using var stream = System.IO.File.OpenRead(path);
        var sha256 = Convert.ToHexStringLower(SHA256.HashData(stream));
        var record = new FileRecord(ceiling, sha256, warnings)
        {
            DataSet = Reading.DataSet ?? 1,
            ScatterPeaks = table.Has(ChannelKeys.Size) ? ScatterPeaks.Of(table.Shared<double>(ChannelKeys.Size)) : [],
        };
        context.WriteJson("file", record);
    }
}
