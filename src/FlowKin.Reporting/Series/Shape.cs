namespace FlowKin.Reporting;

/// <summary>Part of a schematic, or a note on a plot, placed in the panel's own coordinates.</summary>
public abstract record Shape : StrokedSeries
{
    private protected Shape()
        : base(name: default)
    {
        Colour = Colour.Black;
        Thickness = 1;
    }

    internal override IEnumerable<Datum> Data() => [];
}

public sealed record ArrowShape(double FromX, double FromY, double ToX, double ToY) : Shape;

/// <summary>A box centred on a point, with optional text inside.</summary>
public record BoxShape(double X, double Y, double Width, double Height, Label Text = default) : Shape
{
    public Colour Fill { get; init; } = Colour.White;
}

/// <summary>The ellipse that fits a box.</summary>
public sealed record EllipseShape(double X, double Y, double Width, double Height, Label Text = default)
    : BoxShape(X, Y, Width, Height, Text);

/// <summary>Text centred on a point.</summary>
public sealed record TextShape(double X, double Y, Label Text) : Shape
{
    public double FontSize { get; init; } = 11;
}
