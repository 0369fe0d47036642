namespace FlowKin.Reporting;

/// <summary>Something drawn in a panel. Values that its axes cannot show are skipped.</summary>
public abstract record Series
{
    private protected Series(Label name) => Name = name;

    public Label Name { get; init; }

    public Colour Colour { get; init; } = Colour.DeepBlue;

    /// <summary>Whether the legend lists the series, given that it has a name.</summary>
    public bool InLegend { get; init; } = true;

    internal abstract IEnumerable<Datum> Data();

    /// <summary>The values that the horizontal axis has to reach.</summary>
    internal virtual IEnumerable<double> ReachX() => Data().Select(datum => datum.X);

    internal virtual IEnumerable<double> ReachY() => Data().Select(datum => datum.Y);
}

/// <summary>One row of a series' data. <see cref="FigureData"/> says what the columns hold.</summary>
internal readonly record struct Datum(
    double X,
    double Y,
    double Low = double.NaN,
    double High = double.NaN,
    double Z = double.NaN
);
