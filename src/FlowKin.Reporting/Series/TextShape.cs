namespace FlowKin.Reporting;

/// <summary>Text centred on a point.</summary>
public sealed record TextShape(double X, double Y, Label Text) : Shape
{
    public double FontSize { get; init; } = 11;
}
