using FlowKin.Cytometry;
using FlowKin.Cytometry.Gates;

namespace FlowKin.Cli.Inspecting;

internal sealed record PopulationCount(string Path, int Events);

/// <summary>How many of a data set's events are in each population of a file of gates.</summary>
/// <param name="Faults">Of the populations that cannot be counted.</param>
internal sealed record PopulationCounts(
    IReadOnlyList<PopulationCount> Counts,
    IReadOnlyList<Note> Notes,
    IReadOnlyList<string> Faults
)
{
    public static PopulationCounts Of(GateFile gates, string path, FcsDataSet events)
    {
        var tree = gates.For(path, events.Metadata);
        var classifier = tree.Over(events);
        List<PopulationCount> counts = [];
        List<Note> notes = [];
        List<string> faults = [];
        foreach (var population in tree.Populations)
        {
            try
            {
                counts.Add(new PopulationCount(population.Path, classifier.Members(population).Count(isIn => isIn)));
                notes.AddRange(classifier.CountNote(population) is { } note ? [note] : []);
            }
            catch (CytometryException error)
            {
                faults.Add(error.Message);
            }
        }

        return new PopulationCounts(counts, notes, [.. faults.Distinct()]);
    }

    public void Write(Terminal terminal)
    {
        terminal.WriteLine();
        terminal.WriteTable(
            ["Population", "Events"],
            Counts.Select(count =>
                new[] { count.Path, count.Events.ToString("N0", System.Globalization.CultureInfo.InvariantCulture) }
            )
        );
    }
}
