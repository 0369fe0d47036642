namespace FlowKin.Reporting;

/// <summary>Bars between edges, of which there is one more than there are heights.</summary>
public sealed record Histogram(Label Name, IReadOnlyList<double> Edges, IReadOnlyList<double> Heights)
    : StrokedSeries(Name)
{
    /// <summary>False draws only the steps.</summary>
    public bool Filled { get; init; } = true;

    internal override IEnumerable<Datum> Data() =>
        Edges
            .Zip(Edges.Skip(1), Heights)
            .Select(bin => new Datum((bin.First + bin.Second) / 2, bin.Third, bin.First, bin.Second));

    internal override IEnumerable<double> ReachX() => Edges;

    internal override IEnumerable<double> ReachY() => Heights.Append(0);
}
