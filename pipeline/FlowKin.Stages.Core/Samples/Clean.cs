using System.Globalization;
using System.Text.Json;
using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Numerics;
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

    /// <summary>The user's own, which come first.</summary>
    public IReadOnlyList<NamedGate> Gates { get; init; } = [];

    /// <summary>For each file. None if no other tubes show where the cells are.</summary>
    public IReadOnlyList<StoredCellPlace> CellPlaces { get; init; } = [];

    public bool IsControl { get; init; }

    public override string Stage => "clean";

    public override void Run(TaskContext context) => BadInput.Guard(() => Gate(context));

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

    private void Gate(TaskContext context)
    {
        Table[] files = [.. Files.Select(file => file.Events(context))];
        FileRecord[] records = [.. Files.Select(file => file.Record(context))];
        RequireDistinct(records);

        var gated = Array.ConvertAll(files, file => GatedEvents.Of(file, Gates));
        var passed = Array.ConvertAll(gated, file => file.Passed);
        var pooled = StoredEvents.Pool(passed);
        CellPlace[] places = [.. CellPlaces.Select(place => place.Read(context))];
        var events = pooled with
        {
            Unsteady = Cleaning.TimeGate ? UnsteadyEvents(passed, pooled) : null,
            KnownDebris = Array.Exists(places, place => place.DebrisBelow is not null)
                ? DebrisIn(passed, places)
                : null,
        };
        var result = EventCleaner.Clean(events, Cleaning.ToOptions());
        var fates = FatesOf(gated, result);
        var kept = result.Kept(events.Fluorescence);
        var keptReplicates = result.Kept(ReplicatesOf(passed));
        RequireEnough(kept, events: fates.Length);
        context.WriteTable("events", EventTable(files, fates));

        bool[] saturated = [.. kept.Select((value, index) => value >= records[keptReplicates[index] - 1].Ceiling)];
        var keptScatter = ChannelsOf(events)
            .Where(channel => StoredCells.ScatterKeys.Contains(channel.Key))
            .Select(channel => (channel.Key, result.Kept(channel.Values)));
        StoredCells.Write(context, kept, keptReplicates, saturated, keptScatter);

        List<Warning> warnings = [.. records.SelectMany(record => record.Warnings)];
        warnings.AddRange(places.Select(WarningOf).OfType<Warning>());
        warnings.AddRange(result.Notes.Select(note => WarningOf(note.Code, note.Message, events)));
        warnings.AddRange(Warnings.OfFloor(onFloor: Floor.Of(kept)?.Count ?? 0, kept.Length));
        if (Cleaning.TimeGate && !files.All(HasClock))
        {
            const string Message = "There is no time channel that runs, so clogs and drift were not looked for.";
            warnings.Add(new Warning("no-time-channel", Message));
        }

        var ofOwnGates = Gates.Select(gate => KeyValuePair.Create(gate.Name, fates.Count(fate => fate == gate.Name)));
        var rejections = Enum.GetValues<EventFate>().Where(fate => fate != EventFate.Kept);
        var ofAutomaticGates = rejections.Select(fate => KeyValuePair.Create(NameOf(fate), result.Count(fate)));
        var cleaning = new CleaningRecord(
            Events: fates.Length,
            Kept: kept.Length,
            Rejected: ofOwnGates.Concat(ofAutomaticGates).ToDictionary(),
            Mean: kept.Average(),
            Saturated: saturated.Count(atTop => atTop),
            Warnings: [.. warnings.Distinct()]
        );
        context.WriteJson("cleaning", cleaning);
    }

    private static bool[] DebrisIn(Table[] files, CellPlace[] places) =>
        [
            .. files
                .Zip(places)
                .SelectMany(file =>
                    file.First.Shared<double>(ChannelKeys.Size).Select(size => size < file.Second.DebrisBelow)
                ),
        ];

    private Warning? WarningOf(CellPlace place)
    {
        if (IsControl && place.IsUnlike)
        {
            return new Warning(
                "control-scatter-differs",
                "The control's forward scatter is unlike that of the cells. It may be buffer, or another kind of cell, "
                    + "and then its background is wrong for them. Use the same cells without the reporter, or no control."
            );
        }

        const string NoCells =
            "Its events have far less forward scatter than those of the other tubes. Check that it holds cells.";
        return place.HasNoCells ? new Warning("no-cells", NoCells) : null;
    }

    /// <summary>Of every event. The automatic gates judged only those that passed the user's.</summary>
    private static string[] FatesOf(GatedEvents[] files, CleaningResult automatic)
    {
        var names = Enum.GetValues<EventFate>().ToDictionary(fate => fate, NameOf);
        var ofPassed = new Queue<EventFate>(automatic.Fates);
        return [.. files.SelectMany(file => file.RemovedBy).Select(gate => gate ?? names[ofPassed.Dequeue()])];
    }

    /// <summary>For each event, the number of its file, from 1.</summary>
    private static int[] ReplicatesOf(Table[] files) =>
        [.. files.SelectMany((file, index) => Enumerable.Repeat(index + 1, file.RowCount))];

    private Table EventTable(Table[] files, string[] fates)
    {
        var table = new Table().Sharing("replicate", ReplicatesOf(files)).Sharing("fate", fates);
        foreach (var (key, values) in ChannelsOf(StoredEvents.Pool(files)))
        {
            table = table.Sharing(key, values, "a.u.");
        }

        foreach (var column in NamedGate.ColumnsOf(Gates))
        {
            table = table.Sharing(column, files.SelectMany(file => file.Shared<double>(column)).ToArray(), "a.u.");
        }

        return table;
    }

    private static void RequireEnough(double[] kept, int events)
    {
        if (!AreTooFew(kept))
        {
            return;
        }

        var remedy =
            events < 2 * FewestCells
                ? "measure more cells"
                : "check the channels, experiment.gates and the cleaning section";
        var message = string.Create(
            CultureInfo.InvariantCulture,
            $"The gates keep {kept.Length} of {events} events, with {kept.Distinct().Count()} different "
                + $"fluorescence values. A fit needs {FewestCells} events and {FewestLevels} values; {remedy}."
        );
        throw new InputException(message);
    }

    private static string NameOf(EventFate fate) => JsonNamingPolicy.KebabCaseLower.ConvertName(fate.ToString());

    /// <summary>Those that were measured.</summary>
    private static (string Key, double[] Values)[] ChannelsOf(EventColumns events)
    {
        (string Key, double[]? Values)[] channels =
        [
            (ChannelKeys.Fluorescence, events.Fluorescence),
            (ChannelKeys.Size, events.Size),
            (ChannelKeys.SizeHeight, events.SizeHeight),
            (ChannelKeys.Granularity, events.Granularity),
        ];
        return
        [
            .. channels.Where(channel => channel.Values is not null).Select(channel => (channel.Key, channel.Values!)),
        ];
    }

    /// <summary>Without any scatter, one warning stands for all the gates that were skipped.</summary>
    private static Warning WarningOf(string code, string message, EventColumns events)
    {
        var hasScatter = events.Size is not null || events.Granularity is not null;
        if (!hasScatter && code.EndsWith("-gate-skipped", StringComparison.Ordinal))
        {
            return new Warning("no-scatter", "There is no scatter channel, so the cells are taken as gated already.");
        }

        return new Warning(code, message);
    }

    private static bool HasClock(Table file) =>
        file.Has(StoredEvents.Time) && file.Shared<double>(StoredEvents.Time).Distinct().Skip(1).Any();

    /// <summary>Each file has its own clock, and so is judged by itself.</summary>
    private static bool[] UnsteadyEvents(Table[] files, EventColumns pooled)
    {
        List<bool> unsteady = [];
        foreach (var file in files)
        {
            var events = files.Length == 1 ? pooled : StoredEvents.Pool([file]);
            var ofFile = file.Has(StoredEvents.Time)
                ? TimeGate.Unsteady(events, file.Shared<double>(StoredEvents.Time))
                : new bool[events.Count];
            unsteady.AddRange(ofFile);
        }

        return [.. unsteady];
    }
}
