using FlowKin.Cytometry.Gates;
using FlowKin.Engine;

namespace FlowKin.Stages.Samples;

/// <param name="Name">The fate of the events that it removes.</param>
internal sealed record NamedGate(string Name, Gate Gate)
{
    /// <summary>The column of a table of events that holds a gate's channel.</summary>
    public static string ColumnOf(string channel) => $"gate:{channel}";

    public static IReadOnlyList<string> ChannelsOf(IEnumerable<NamedGate> gates) =>
        [.. gates.SelectMany(named => named.Gate.Channels()).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>Those of the channels, and those that say which events are in an imported population.</summary>
    public static IEnumerable<string> ColumnsOf(IReadOnlyList<NamedGate> gates)
    {
        var ofPopulations = gates.Select(named => named.Gate).OfType<ImportedGate>().Select(gate => gate.Column());
        return ChannelsOf(gates).Union(ofPopulations).Select(ColumnOf);
    }
}

/// <summary>One file's events, after the user's own gates.</summary>
/// <param name="Passed">Those that go on to the automatic gates.</param>
/// <param name="RemovedBy">For every event of the file, the name of the first gate that it failed, or null.</param>
internal sealed record GatedEvents(Table Passed, string?[] RemovedBy)
{
    public static GatedEvents Of(Table events, IReadOnlyList<NamedGate> gates)
    {
        if (gates.Count == 0)
        {
            return new GatedEvents(events, new string?[events.RowCount]);
        }

        double[] ValuesOf(string channel) => events.Shared<double>(NamedGate.ColumnOf(channel));
        var firstFailed = Gate.FirstFailed(gates.Select(named => named.Gate), events.RowCount, ValuesOf);
        var passed = new Table();
        foreach (var column in events.Columns)
        {
            var values = events.Shared<double>(column.Name).Where((_, row) => firstFailed[row] is null);
            passed = passed.Sharing(column.Name, values.ToArray(), column.Unit);
        }

        return new GatedEvents(passed, Array.ConvertAll(firstFailed, place => place is { } at ? gates[at].Name : null));
    }
}
