namespace FlowKin.Cytometry;

/// <param name="Value">The manufacturer's value; null for an unmatched peak.</param>
/// <param name="Signal">The peak's median or mean, by the method; an unmatched peak's mode.</param>
/// <param name="Spread">Its standard deviation, in the signal's units.</param>
/// <param name="Events">About how many beads it holds.</param>
public sealed record BeadPeak(double? Value, double Signal, double Spread, double Events, BeadPeakStatus Status);
