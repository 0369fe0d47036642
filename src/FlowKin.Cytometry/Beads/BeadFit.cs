namespace FlowKin.Cytometry;

/// <summary>signal = ξ·(value + background).</summary>
/// <param name="Xi">Signal per unit of the beads' values.</param>
/// <param name="LnXiStandardError">From the scatter of the peaks round the fit, but never less than their counting error implies.</param>
/// <param name="Background">The beads' own fluorescence, in the units of their values.</param>
/// <param name="LogLogSlope">m in signal^m ∝ value + background, a diagnostic: 1 for a linear detector. Null with too few peaks.</param>
public sealed record BeadFit(double Xi, double LnXiStandardError, double Background, double? LogLogSlope)
{
    public double SignalAt(double value) => Xi * (value + Background);
}
