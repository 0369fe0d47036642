namespace FlowKin.Cytometry;

/// <summary>
/// The outcome of a calibration. Exactly one of <paramref name="Fit"/> and <paramref name="Failure"/> is null.
/// </summary>
/// <param name="Peaks">From dim to bright.</param>
public sealed record BeadCalibration(
    BeadFit? Fit,
    string? Failure,
    BeadHistogram Histogram,
    IReadOnlyList<BeadPeak> Peaks,
    IReadOnlyList<Note> Notes
);

/// <summary>signal = ξ·(value + background).</summary>
/// <param name="Xi">Signal per unit of the beads' values.</param>
/// <param name="LnXiStandardError">
/// From the scatter of the peaks round the fit, but never less than their counting error implies.
/// </param>
/// <param name="Background">The beads' own fluorescence, in the units of their values.</param>
/// <param name="LogLogSlope">
/// m in signal^m ∝ value + background, a diagnostic: 1 for a linear detector. Null with too few peaks.
/// </param>
public sealed record BeadFit(double Xi, double LnXiStandardError, double Background, double? LogLogSlope)
{
    public double SignalAt(double value) => Xi * (value + Background);
}

/// <param name="Value">The manufacturer's value; null for an unmatched peak.</param>
/// <param name="Signal">The peak's median or mean, by the method; an unmatched peak's mode.</param>
/// <param name="Spread">Its standard deviation, in the signal's units.</param>
/// <param name="Events">About how many beads it holds.</param>
public sealed record BeadPeak(double? Value, double Signal, double Spread, double Events, BeadPeakStatus Status);

public enum BeadPeakStatus
{
    Used,

    /// <summary>At, or squeezed against, the top of the detector's range.</summary>
    Saturated,

    /// <summary>At or below zero, where a fit in log space cannot use it.</summary>
    NonPositive,

    /// <summary>Not paired with a value: doublets, debris, or any peak of a failed calibration.</summary>
    Unmatched,
}

/// <summary>
/// Fluorescence of the gated beads, in bins of equal width in asinh(signal/<paramref name="LinearRange"/>).
/// </summary>
/// <param name="Edges">In the signal's units; one more than there are counts. They can be negative.</param>
public sealed record BeadHistogram(double[] Edges, int[] Counts, double LinearRange);
