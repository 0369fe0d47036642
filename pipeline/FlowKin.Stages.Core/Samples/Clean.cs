using System.Text.Json;
using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Samples;

/// <summary>Gates some files together, keeping every event's fate.</summary>
internal sealed record Clean(CleaningParameters Cleaning, IReadOnlyList<StoredEvents> Files)
    : Work,
        IMakes<StoredSample>
{
    public const int FewestCells = 100;
    private const int FewestLevels = 10;

    public override string Stage => "clean";

    public override void Run(TaskContext context) =>
        BadInput.Guard(() =>
        {
            Table[] tables = [.. Files.Select(file => file.Events(context))];
            FileRecord[] records = [.. Files.Select(file => file.Record(context))];
            RequireDistinct(records);
            var events = StoredEvents.Pool(tables);
            events = events with
            {
                Unsteady = Cleaning.TimeGate
                    ?
                    [
                        .. tables.SelectMany(own =>
                            Unsteady(own, tables.Length == 1 ? events : StoredEvents.Pool([own]))
                        ),
                    ]
                    : null,
            };
            var result = EventCleaner.Clean(events, Cleaning.ToOptions());
            var replicates = tables
                .SelectMany((table, index) => Enumerable.Repeat(index + 1, table.RowCount))
                .ToArray();
            var (kept, keptReplicates) = (result.Kept(events.Fluorescence), result.Kept(replicates));
            if (AreTooFew(kept))
            {
                throw new InputException(
                    FormattableString.Invariant(
                        $"The gates keep {kept.Length} of {replicates.Length} events, with {kept.Distinct().Count()} different fluorescence values. A fit needs {FewestCells} events and {FewestLevels} values; {(replicates.Length < 2 * FewestCells ? "measure more cells" : "check the channels and the cleaning section")}."
                    )
                );
            }

            var names = Enum.GetValues<EventFate>()
                .ToDictionary(fate => fate, fate => JsonNamingPolicy.KebabCaseLower.ConvertName(fate.ToString()));
            var table = new Table()
                .Sharing("replicate", replicates)
                .Sharing("fate", Array.ConvertAll(result.Fates, fate => names[fate]));
            (string Name, double[]? Values)[] channels =
            [
                ("fluorescence", events.Fluorescence),
                ("size", events.Size),
                ("size_height", events.SizeHeight),
                ("granularity", events.Granularity),
            ];
            context.WriteTable(
                "events",
                channels.Aggregate(table, (all, channel) =>
                    channel.Values is null ? all : all.Sharing(channel.Name, channel.Values, "a.u.")
                )
            );
            bool[] saturated = [.. kept.Select((value, index) => value >= records[keptReplicates[index] - 1].Ceiling)];
            StoredCells.Write(
                context,
                kept,
                keptReplicates,
                saturated,
                channels
                    .Where(own => own.Values is not null && StoredCells.ScatterKeys.Contains(own.Name))
                    .Select(own => (own.Name, result.Kept(own.Values!)))
            );
            var notes = result.Notes.Select(note =>
                events is { Size: null, Granularity: null }
                && note.Code.EndsWith("-gate-skipped", StringComparison.Ordinal)
                    ? new Warning("no-scatter", "There is no scatter channel, so the cells are taken as gated already.")
                    : new Warning(note.Code, note.Message)
            );
            notes =
                Cleaning.TimeGate && !tables.All(HasClock)
                    ? notes.Append(
                        new(
                            "no-time-channel",
                            "There is no time channel that runs, so clogs and drift were not looked for."
                        )
                    )
                    : notes;
            context.WriteJson(
                "cleaning",
                new CleaningRecord(
                    replicates.Length,
                    kept.Length,
                    names
                        .Where(fate => fate.Key != EventFate.Kept)
                        .ToDictionary(fate => fate.Value, fate => result.Count(fate.Key)),
                    kept.Average(),
                    saturated.Count(atTop => atTop),
                    [.. records.SelectMany(record => record.Warnings).Concat(notes).Distinct()]
                )
            );
        });

    public static bool AreTooFew(double[] kept) =>
        kept.Length < FewestCells || kept.Distinct().Take(FewestLevels).Count() < FewestLevels;

    public static void RequireDistinct(FileRecord[] records)
    {
        if (records.DistinctBy(record => (record.Sha256, record.DataSet)).Count() < records.Length)
        {
            throw new InputException(
                "Two of this sample's files have the same content, so its cells would count twice. List each once."
            );
        }
    }

    private static bool HasClock(Table file) =>
        file.Has(StoredEvents.Time) && file.Shared<double>(StoredEvents.Time).Distinct().Skip(1).Any();

    private static bool[] Unsteady(Table file, EventColumns events) =>
        file.Has(StoredEvents.Time)
            ? TimeGate.Unsteady(events, file.Shared<double>(StoredEvents.Time))
            : new bool[events.Count];
}
