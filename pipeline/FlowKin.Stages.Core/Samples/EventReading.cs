using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Samples;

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

    /// <summary>Those of the user's gates. They are read as inspect prints them, with nothing undone.</summary>
    public IReadOnlyList<string> GateChannels { get; init; } = [];

    public IReadOnlyList<PopulationChoice> Populations { get; init; } = [];

    /// <param name="gatePaths">The file of gates of each of the populations.</param>
    public (Table Events, double Ceiling, IReadOnlyList<Warning> Warnings) Read(
        string path,
        IReadOnlyList<string> gatePaths
    )
    {
        var (events, dataSets) = EventFiles.ReadOne(path, Format, DataSet ?? 1);
        List<Warning> warnings = [.. events.Metadata.Warnings.Select(note => new Warning(note.Code, note.Message))];
        if (dataSets > 1 && DataSet is null)
        {
            var message =
                Invariant($"The file holds {dataSets} data sets, and the first was read. ")
                + "Choose one after its name, as in file.fcs#2, or with experiment.data_set.";
            warnings.Add(new Warning("several-data-sets", message));
        }

        List<ReadChannel> channels = [];
        foreach (var (key, name) in Channels.Given())
        {
            var scaled = key == ChannelKeys.Fluorescence ? Fluorescence(events) : events.Scaled(name);
            channels.Add(new ReadChannel(key, name, scaled));
        }

        if (TransformWarning(events.Metadata, channels) is { } warning)
        {
            warnings.Add(warning);
        }

        var linear = channels.ConvertAll(Linear);
        var table = new Table();
        foreach (var channel in linear)
        {
            table = table.Sharing(channel.Key, channel.Scaled.Values, "a.u.");
        }

        foreach (var name in GateChannels)
        {
            var values = events.AsShown(events.Metadata.Channel(name)).Values;
            table = table.Sharing(NamedGate.ColumnOf(name), values, "a.u.");
        }

        foreach (var (population, gatePath) in Populations.Zip(gatePaths))
        {
            var (members, notes) = population.Classify(gatePath, events);
            table = table.Sharing(NamedGate.ColumnOf(population.Column), members);
            warnings.AddRange(notes.Select(note => new Warning(note.Code, $"{population.FileName}: {note.Message}")));
        }

        if (events.AcquisitionTimes() is { } times)
        {
            var unit = events.Metadata.SecondsPerTick is null ? "ticks" : "s";
            table = table.Sharing(StoredEvents.Time, times, unit);
        }

        var fluorescence = linear[0];
        return (table, fluorescence.Scaled.Ceiling, warnings);
    }

    /// <summary>Of the first channel that looks transformed although the parameters do not say so.</summary>
    private Warning? TransformWarning(FcsMetadata metadata, List<ReadChannel> channels)
    {
        foreach (var channel in channels.Where(channel => Transform?.Covers(channel.Key) != true))
        {
            var evidence = DisplayScale.Evidence(metadata, metadata.Channel(channel.Name), channel.Scaled.Values);
            if (evidence is not null)
            {
                return new Warning(
                    "transformed-values",
                    $"The values of {channel.Name} look transformed: they {evidence}. They were fitted as linear. "
                        + "Undo it with experiment.transform, as in {kind: asinh, cofactor: 150}, "
                        + "or export the raw values. If they are linear, set {kind: none}."
                );
            }
        }

        return null;
    }

    /// <summary>With the transform undone, if it has one.</summary>
    private ReadChannel Linear(ReadChannel channel)
    {
        if (Transform is null || Transform.Kind == TransformKind.None || !Transform.Covers(channel.Key))
        {
            return channel;
        }

        var inverse = Transform.Inverse();
        var values = Array.ConvertAll(channel.Scaled.Values, value => inverse(value));
        if (values.Count(value => Math.Abs(value) > LargestReading) > values.Length / 100)
        {
            throw new InputException(
                $"Undoing experiment.transform makes {channel.Name} larger than any detector reads. "
                    + "Check its settings, and that every file was transformed, beads included."
            );
        }

        return channel with
        {
            Scaled = new ScaledChannel(values, inverse(channel.Scaled.Ceiling)),
        };
    }

    private ScaledChannel Fluorescence(FcsDataSet events)
    {
        var measured = events.Scaled(Channels.Fluorescence);
        if (!Compensate)
        {
            return measured;
        }

        var compensated = events.Compensated(events.Metadata.Channel(Channels.Fluorescence));
        if (Floor.Of(measured.Values) is { } floor)
        {
            compensated = WithOneFloor(compensated, isOnFloor: Array.ConvertAll(measured.Values, floor.Holds));
        }

        // A saturated event is still only "at least this bright", so it stays above all the others.
        var ceiling = Math.Max(measured.Ceiling, compensated.Where(double.IsFinite).DefaultIfEmpty().Max());
        var values = compensated.Select((value, row) => measured.Values[row] >= measured.Ceiling ? ceiling : value);
        return new ScaledChannel([.. values], ceiling);
    }

    /// <summary>Events on the floor are still only "at most this bright", so they stay below all others.</summary>
    private static double[] WithOneFloor(double[] compensated, bool[] isOnFloor)
    {
        var limit = Floor.CommonLimit(compensated.Where((_, row) => isOnFloor[row]));
        return [.. compensated.Select((value, row) => isOnFloor[row] || value < limit ? limit : value)];
    }

    /// <param name="Key">One of the <see cref="ChannelKeys"/>.</param>
    /// <param name="Name">As the parameter file gives it.</param>
    private sealed record ReadChannel(string Key, string Name, ScaledChannel Scaled);
}
