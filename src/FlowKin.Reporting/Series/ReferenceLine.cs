namespace FlowKin.Reporting;

/// <summary>A line across the whole panel.</summary>
public sealed record ReferenceLine : StrokedSeries
{
    private ReferenceLine(Label name, Datum at)
        : base(name) => (At, Colour, Thickness, Dash) = (at, Colour.Black, 1, Dash.Dashed);

    internal Datum At { get; }

    public static ReferenceLine Vertical(Label name, double x) => new(name, new Datum(x, double.NaN));

    public static ReferenceLine Horizontal(Label name, double y) => new(name, new Datum(double.NaN, y));

    internal override IEnumerable<Datum> Data() => [At];
}
