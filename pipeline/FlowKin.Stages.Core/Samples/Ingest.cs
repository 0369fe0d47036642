using System.Security.Cryptography;
using FlowKin.Engine;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

/// <summary>Reads the channels in use from one file.</summary>
internal sealed record Ingest(EventFile File, EventReading Reading) : Work, IMakes<StoredEvents>
{
    public override string Stage => "ingest";

    public override void Run(TaskContext context) => BadInput.Guard(() => Read(context));

    private void Read(TaskContext context)
    {
        var path = File.Path(context);
        var (table, ceiling, warnings) = Reading.Read(path);
        context.WriteTable("events", table);

        using var stream = System.IO.File.OpenRead(path);
        var sha256 = Convert.ToHexStringLower(SHA256.HashData(stream));
        context.WriteJson("file", new FileRecord(ceiling, sha256, warnings) { DataSet = Reading.DataSet ?? 1 });
    }
}
