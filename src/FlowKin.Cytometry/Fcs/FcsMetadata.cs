namespace FlowKin.Cytometry;

/// <summary>All that HEADER and TEXT say about one data set.</summary>
public sealed record FcsMetadata
{
    /// <summary>The file's name, as messages give it.</summary>
    public required string Source { get; init; }

    /// <summary>As in the file: "FCS3.1".</summary>
    public required string Version { get; init; }

    public required int EventCount { get; init; }

    public required IReadOnlyList<FcsChannel> Channels { get; init; }

    /// <summary>Primary and supplemental TEXT. Keys match in any letter case.</summary>
    public required IReadOnlyDictionary<string, string> Keywords { get; init; }

    public required IReadOnlyList<Note> Warnings { get; init; }

    public Spillover? Spillover { get; init; }

    /// <summary>The unit of the time channel, where the file gives it.</summary>
    public double? SecondsPerTick { get; init; }

    public FcsChannel? TimeChannel => AcquisitionClock.Of(Channels)?.Low;

    internal long DataStart { get; init; }

    internal int EventBytes { get; init; }

    internal bool BigEndian { get; init; }

    /// <summary>Finds a channel by $PnN or, failing that, by $PnS, in any letter case.</summary>
    public FcsChannel Channel(string name)
    {
        var wanted = name.Trim();
        var matches = Channels.Where(channel => channel.Name == wanted).ToList();
        if (matches.Count == 0)
        {
            matches.AddRange(Channels.Where(channel => Same(channel.Name, wanted)));
        }

        if (matches.Count == 0)
        {
            matches.AddRange(Channels.Where(channel => Same(channel.Label, wanted)));
        }

        if (matches.Count == 0)
        {
            // As an exported table heads it, or as messages list it.
            matches.AddRange(
                Channels.Where(channel =>
                    Same($"{channel.Name} :: {channel.Label}", wanted) || Same($"{channel}", wanted)
                )
            );
        }

        return matches.Count switch
        {
            1 => matches[0],
            0 => throw new CytometryException(
                $"{Source} has no channel '{name}'. It has: {string.Join(", ", Channels)}."
            ),
            _ => throw new CytometryException(
                $"{Source} has several channels called '{name}': {string.Join(", ", matches)}. "
                    + "Use a name that only one has."
            ),
        };
    }

    private static bool Same(string? left, string right) =>
        string.Equals(left, right, StringComparison.OrdinalIgnoreCase);
}
