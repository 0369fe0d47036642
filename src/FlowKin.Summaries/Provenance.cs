namespace FlowKin.Summaries;

/// <summary>provenance.json: all that it takes to repeat a fit.</summary>
/// <param name="Parameters">Every value, defaults included, as --set would take it.</param>
/// <param name="Files">The SHA-256 of each, by its name.</param>
internal sealed record Provenance(
    int Format,
    string Version,
    IReadOnlyDictionary<string, string> Parameters,
    IReadOnlyDictionary<string, string> Files
)
{
    public Provenance With(IEnumerable<KeyValuePair<string, string>> files) =>
        this with
        {
            Parameters = Sorted(Parameters),
            Files = Sorted(files.Concat(Files).DistinctBy(file => file.Key)),
        };

    private static SortedDictionary<string, string> Sorted(IEnumerable<KeyValuePair<string, string>> entries) =>
        new(entries.ToDictionary(), StringComparer.Ordinal);
}
