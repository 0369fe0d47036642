namespace FlowKin.Reporting.Drawing;

internal sealed record Picture(double Width, double Height, IReadOnlyList<Mark> Marks);
