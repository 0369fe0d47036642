namespace FlowKin.Reporting;

/// <summary>Bars between edges, of which there is one more than there are heights.</summary>
public sealed record Histogram(Label Name, IReadOnlyList<double> Edges, IReadOnlyList<double> Heights)
    : StrokedSeries(Name)
{
    /// <summary>False draws only the steps.</summary>
    public bool Filled { get; init; } = true;

    internal override IEnumerable<Datum> Data()
    {
        foreach ((double low, double high, double height) in Edges.Zip(Edges.Skip(1), Heights))
        {
            yield return new Datum(X: (low + high) / 2, Y: height, low, high);
        }
    }

    internal override IEnumerable<double> ReachX() => Edges;

    internal override IEnumerable<double> ReachY() => Heights.Append(0);
}
