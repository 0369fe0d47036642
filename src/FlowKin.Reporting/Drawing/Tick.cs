namespace FlowKin.Reporting.Drawing;

/// <summary>A tick at a position of the scale. A minor one has no label.</summary>
internal readonly record struct Tick(double Position, Label Label);
