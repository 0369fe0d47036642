using FlowKin.Cytometry;
using FlowKin.Cytometry.Gates;

namespace FlowKin.Cli.Starting;

/// <summary>A file of gates in the folder, and the population that seems to be the cells.</summary>
/// <param name="Obstacle">Why it cannot be used as it is. Null if it can.</param>
internal sealed record GateGuess(string File, string Population, string? Obstacle)
{
    private const int MostFilesTried = 10;

    /// <summary>The deepest population that does not use the fitted channel. Null if no file has one.</summary>
    public static GateGuess? Of(
        string folder,
        IReadOnlyList<string> listing,
        IReadOnlyList<SampleFile> samples,
        string fitted
    )
    {
        IEnumerable<string> Ending(string extension) =>
            listing.Where(file => file.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

        var files = Ending(".wsp").Concat(Ending(".xml")).Take(MostFilesTried);
        return files
            .Select(file => In(folder, file, samples, fitted))
            .OfType<GateGuess>()
            .MinBy(guess => guess.Obstacle is not null);
    }

    private static GateGuess? In(string folder, string file, IReadOnlyList<SampleFile> samples, string fitted)
    {
        GateFile gates;
        try
        {
            gates = GateFile.Read(Path.Combine(folder, file));
        }
        catch (CytometryException)
        {
            return null;
        }

        string? obstacle = null;
        List<Candidate> candidates = [];
        foreach (var sample in samples)
        {
            try
            {
                var tree = gates.For(sample.Source.File, sample.Metadata);
                candidates.AddRange(
                    tree.Populations.Select(population => Usable(tree, population, fitted)).OfType<Candidate>()
                );
            }
            catch (CytometryException)
            {
                obstacle ??= $"it has no sample {sample.Name}";
            }
        }

        // Of those that most samples have, the deepest; and of siblings, the one with the most events.
        var best = candidates
            .GroupBy(candidate => candidate.Path)
            .MaxBy(same => (same.Count(), same.First().Depth, same.Sum(candidate => (long)candidate.Events)));
        if (best is null)
        {
            return null;
        }

        return new GateGuess(
            file,
            best.Key,
            obstacle ?? (best.Count() < samples.Count ? "some samples lack that population" : null)
        );
    }

    private static Candidate? Usable(PopulationTree tree, Population population, string fitted)
    {
        try
        {
            var lineage = tree.Lineage(population);
            var usesFitted = lineage
                .SelectMany(tree.ChannelsOf)
                .Any(channel => channel.Name.Equals(fitted, StringComparison.OrdinalIgnoreCase));
            return usesFitted ? null : new Candidate(population.Path, lineage.Count, population.StoredCount ?? 0);
        }
        catch (CytometryException)
        {
            return null;
        }
    }

    private sealed record Candidate(string Path, int Depth, int Events);
}
