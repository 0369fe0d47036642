namespace FlowKin.Reporting;

/// <summary>A box centred on a point, with optional text inside.</summary>
public record BoxShape(double X, double Y, double Width, double Height, Label Text = default) : Shape
{
    public Colour Fill { get; init; } = Colour.White;
}
