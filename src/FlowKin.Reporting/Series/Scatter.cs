namespace FlowKin.Reporting;

public sealed record Scatter(Label Name, IReadOnlyList<double> X, IReadOnlyList<double> Y) : Series(Name)
{
    public Marker Marker { get; init; }

    public double Radius { get; init; } = 3;

    /// <summary>More points than this are thinned evenly, which keeps an SVG small.</summary>
    public int MostPoints { get; init; } = 2000;

    internal override IEnumerable<Datum> Data() =>
        Thinning.Indices(Math.Min(X.Count, Y.Count), MostPoints).Select(i => new Datum(X[i], Y[i]));
}

public enum Marker
{
    Dot,
    Ring,
    Square,
    Cross,
}

internal static class Thinning
{
    /// <summary>At most <paramref name="most"/> indices, spread evenly over <paramref name="count"/> items.</summary>
    public static IEnumerable<int> Indices(int count, int most)
    {
        int kept = Math.Min(count, most);
        return Enumerable.Range(0, kept).Select(i => (int)((long)i * count / kept));
    }
}
