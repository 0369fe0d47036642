namespace FlowKin.Reporting;

/// <summary>The ellipse that fits a box.</summary>
public sealed record EllipseShape(double X, double Y, double Width, double Height, Label Text = default) : BoxShape(X, Y, Width, Height, Text);
