namespace FlowKin.Reporting.Experiment;

/// <param name="StatedValue">The maker's value: 0 for the blank, and null for a peak that was matched to none.</param>
/// <param name="Used">Whether the peak entered the fit.</param>
public sealed record BeadPeak(double Signal, double? StatedValue, bool Used);
