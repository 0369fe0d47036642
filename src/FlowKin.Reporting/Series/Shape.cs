namespace FlowKin.Reporting;

/// <summary>Part of a schematic, or a note on a plot, placed in the panel's own coordinates.</summary>
public abstract record Shape : StrokedSeries
{
    private protected Shape()
        : base(name: default) => (Colour, Thickness) = (Colour.Black, 1);

    internal override IEnumerable<Datum> Data() => [];
}
