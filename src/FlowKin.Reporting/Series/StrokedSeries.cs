namespace FlowKin.Reporting;

/// <summary>A series that is drawn with a pen.</summary>
public abstract record StrokedSeries : Series
{
    private protected StrokedSeries(Label name)
        : base(name) { }

    public double Thickness { get; init; } = 1.5;

    public Dash Dash { get; init; }
}

/// <summary>Joins points in order, and breaks where one is missing.</summary>
public sealed record Line(Label Name, IReadOnlyList<double> X, IReadOnlyList<double> Y) : StrokedSeries(Name)
{
    /// <summary>Joins the estimates' values.</summary>
    internal static Line Through(Label name, IReadOnlyList<Estimate> estimates) =>
        new(
            name,
            X: [.. estimates.Select(estimate => estimate.Position)],
            Y: [.. estimates.Select(estimate => estimate.Value)]
        );

    internal override IEnumerable<Datum> Data() => X.Zip(Y, (x, y) => new Datum(x, y));
}

/// <summary>A line across the whole panel.</summary>
public sealed record ReferenceLine : StrokedSeries
{
    private ReferenceLine(Label name, Datum at)
        : base(name)
    {
        At = at;
        Colour = Colour.Black;
        Thickness = 1;
        Dash = Dash.Dashed;
    }

    internal Datum At { get; }

    public static ReferenceLine Vertical(Label name, double x) => new(name, new Datum(x, double.NaN));

    public static ReferenceLine Horizontal(Label name, double y) => new(name, new Datum(double.NaN, y));

    internal override IEnumerable<Datum> Data() => [At];
}

public enum Dash
{
    Solid,
    Dashed,
    Dotted,
}
