using System.Security.Cryptography;
using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Samples;

/// <summary>Reads the channels in use from one file.</summary>
internal sealed record Ingest(EventFile File, EventReading Reading) : Work, IMakes<StoredEvents>
{
    public override string Stage => "ingest";

    public override void Run(TaskContext context) =>
        BadInput.Guard(() =>
        {
            var (table, ceiling, warnings) = Reading.Read(File.Path(context));
            context.WriteTable("events", table);
            using var stream = System.IO.File.OpenRead(File.Path(context));
            context.WriteJson(
                "file",
                new FileRecord(ceiling, Convert.ToHexStringLower(SHA256.HashData(stream)), warnings)
                {
                    DataSet = Reading.DataSet ?? 1,
                }
            );
        });
}

/// <summary>How a file's values become readings.</summary>
/// <param name="DataSet">Which to read of several, from 1.</param>
internal sealed record EventReading(
    ChannelParameters Channels,
    EventFormat Format,
    int? DataSet = null,
    bool Compensate = false,
    TransformParameters? Transform = null
)
{
    /// <summary>No detector has forty bits.</summary>
    private const double LargestReading = 1e12;

    public (Table Events, double Ceiling, IReadOnlyList<Warning> Warnings) Read(string path)
    {
        var (events, count) = EventFiles.ReadOne(path, Format, DataSet ?? 1);
        List<Warning> warnings = [.. events.Metadata.Warnings.Select(note => new Warning(note.Code, note.Message))];
        if (count > 1 && DataSet is null)
        {
            warnings.Add(
                new Warning(
                    "several-data-sets",
                    FormattableString.Invariant(
                        $"The file holds {count} data sets, and the first was read. Choose one after its name, as in file.fcs#2, or with experiment.data_set."
                    )
                )
            );
        }

        var channels = Channels
            .Given()
            .Select(own =>
                (own.Key, own.Name, Read: own.Key == "fluorescence" ? Fluorescence(events) : events.Scaled(own.Name))
            )
            .ToArray();
        var suspects = channels
            .Where(own => Transform?.Covers(own.Key) != true)
            .Select(own =>
                (
                    own.Name,
                    Evidence: DisplayScale.Evidence(events.Metadata, events.Metadata.Channel(own.Name), own.Read.Values)
                )
            );
        if (suspects.FirstOrDefault(own => own.Evidence is not null) is { Evidence: { } evidence } suspect)
        {
            warnings.Add(
                new Warning(
                    "transformed-values",
                    $"The values of {suspect.Name} look transformed: they {evidence}. They were fitted as linear. "
                        + "Undo it with experiment.transform, as in {kind: asinh, cofactor: 150}, or export the raw values. If they are linear, set {kind: none}."
                )
            );
        }

        ScaledChannel[] linear =
        [
            .. channels.Select(own =>
                Transform is { Kind: not TransformKind.None } && Transform.Covers(own.Key)
                    ? Undone(own.Read, own.Name)
                    : own.Read
            ),
        ];
        var table = channels
            .Zip(linear)
            .Aggregate(new Table(), (columns, own) => columns.Sharing(own.First.Key, own.Second.Values, "a.u."));
        return (
            events.AcquisitionTimes() is { } times
                ? table.Sharing(StoredEvents.Time, times, events.Metadata.SecondsPerTick is null ? "ticks" : "s")
                : table,
            linear[0].Ceiling,
            warnings
        );
    }

    private ScaledChannel Undone(ScaledChannel channel, string name)
    {
        var inverse = Transform!.Inverse();
        var values = Array.ConvertAll(channel.Values, value => inverse(value));
        return values.Count(value => Math.Abs(value) > LargestReading) > values.Length / 100
            ? throw new InputException(
                $"Undoing experiment.transform makes {name} larger than any detector reads. Check its settings, and that every file was transformed, beads included."
            )
            : new(values, inverse(channel.Ceiling));
    }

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
        return new(
            [.. compensated.Select((value, row) => measured.Values[row] >= measured.Ceiling ? ceiling : value)],
            ceiling
        );
    }
}
