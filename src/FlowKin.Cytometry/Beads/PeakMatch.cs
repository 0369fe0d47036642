namespace FlowKin.Cytometry;

/// <summary>Where one of the manufacturer's values should lie, and what is there.</summary>
/// <param name="Mode">The mode that is this value's and no other's; null if it has none.</param>
/// <param name="HasEvents">False if the histogram is all but empty there. Overlapping peaks have events but no mode of their own.</param>
internal sealed record PeakMatch(double Value, double Position, Bump? Mode, bool HasEvents);
