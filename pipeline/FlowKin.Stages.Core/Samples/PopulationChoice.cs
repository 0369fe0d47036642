using FlowKin.Cytometry;
using FlowKin.Cytometry.Gates;

namespace FlowKin.Stages.Samples;

/// <summary>A population of a file of gates, as one file of events is to be judged by it.</summary>
/// <param name="Column">What a gate calls the column that holds 1 for its events, and 0 for the rest.</param>
/// <param name="FileName">Of the events, by which a workspace knows them.</param>
internal sealed record PopulationChoice(string Column, string Population, string FileName)
{
    /// <summary>If given, only those of its gates and its ancestors' apply that look at no other channels.</summary>
    public IReadOnlyList<string>? OnlyChannels { get; init; }

    public (double[] Members, IReadOnlyList<Note> Notes) Classify(string gatesPath, FcsDataSet events)
    {
        var tree = GateFile.Read(gatesPath).For(FileName, events.Metadata);
        var population = tree.Find(Population);
        var classifier = tree.Over(events);
        var members = OnlyChannels is null
            ? classifier.Members(population)
            : [.. Enumerable.Repeat(true, events.Metadata.EventCount)];
        var steps = tree.Lineage(population);
        if (OnlyChannels is not null)
        {
            bool Applies(Population step) =>
                tree.ChannelsOf(step)
                    .All(channel => OnlyChannels.Contains(channel.Name, StringComparer.OrdinalIgnoreCase));
            foreach (var passes in steps.Where(Applies).Select(classifier.PassingItsGate))
            {
                members = [.. members.Zip(passes, (isIn, passesThis) => isIn && passesThis)];
            }

            steps = [.. steps.TakeWhile(Applies)];
        }

        Note[] notes = [.. steps.Select(classifier.CountNote).OfType<Note>().Take(1)];
        return (Array.ConvertAll(members, isIn => isIn ? 1.0 : 0), notes);
    }
}
