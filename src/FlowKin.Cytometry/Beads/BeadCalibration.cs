namespace FlowKin.Cytometry;

/// <summary>The outcome of a calibration. Exactly one of <paramref name="Fit"/> and <paramref name="Failure"/> is null.</summary>
/// <param name="Peaks">From dim to bright.</param>
public sealed record BeadCalibration(BeadFit? Fit, string? Failure, BeadHistogram Histogram, IReadOnlyList<BeadPeak> Peaks, IReadOnlyList<Note> Notes);
