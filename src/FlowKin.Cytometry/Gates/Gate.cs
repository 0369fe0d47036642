namespace FlowKin.Cytometry.Gates;

/// <summary>A region of one or more channels, chosen by the user. The events inside it pass.</summary>
internal abstract record Gate
{
    public abstract IReadOnlyList<string> Channels();

    /// <summary>For each event, whether it is inside. One with a missing value is not.</summary>
    /// <param name="valuesOf">A channel's value for each event.</param>
    public abstract bool[] Passes(Func<string, double[]> valuesOf);

    /// <summary>For each event, the place of the first gate that it fails. Null if it passes them all.</summary>
    public static int?[] FirstFailed(IEnumerable<Gate> gates, int events, Func<string, double[]> valuesOf)
    {
        var firstFailed = new int?[events];
        foreach (var (place, gate) in gates.Index())
        {
            var passes = gate.Passes(valuesOf);
            for (var row = 0; row < events; row++)
            {
                if (!passes[row])
                {
                    firstFailed[row] ??= place;
                }
            }
        }

        return firstFailed;
    }
}

/// <summary>Min ≤ value &lt; Max, so that two ranges that meet share no event. A null end is open.</summary>
internal sealed record RangeGate(string Channel, double? Min, double? Max) : Gate
{
    public override IReadOnlyList<string> Channels() => [Channel];

    public override bool[] Passes(Func<string, double[]> valuesOf) => Array.ConvertAll(valuesOf(Channel), Contains);

    private bool Contains(double value) =>
        value >= (Min ?? double.NegativeInfinity) && value < (Max ?? double.PositiveInfinity);
}

/// <summary>Its sides are straight in the channels' linear values.</summary>
internal sealed record PolygonGate(string XChannel, string YChannel, Polygon Polygon) : Gate
{
    public override IReadOnlyList<string> Channels() => [XChannel, YChannel];

    public override bool[] Passes(Func<string, double[]> valuesOf) =>
        [.. valuesOf(XChannel).Zip(valuesOf(YChannel), (x, y) => Polygon.Contains(new Point(x, y)))];
}

/// <summary>A population of a file of gates. Its events are found when each file is read, since gates differ by sample.</summary>
/// <param name="Source">The file of gates, as the user named it.</param>
/// <param name="ShownChannels">One or two, on which figures draw it.</param>
internal sealed record ImportedGate(string Source, string Population, IReadOnlyList<string> ShownChannels) : Gate
{
    /// <summary>It is read like a channel, and is 1 for the population's events.</summary>
    public string Column() => $"{Population} of {Source}";

    public override IReadOnlyList<string> Channels() => ShownChannels;

    public override bool[] Passes(Func<string, double[]> valuesOf) =>
        Array.ConvertAll(valuesOf(Column()), value => value > 0);
}
