namespace FlowKin.Cytometry;

/// <summary>A bell-shaped group of events: a mode of the histogram, or a component of a mixture.</summary>
internal sealed record Bump(double Centre, double Deviation, double Events);
