namespace FlowKin.Inference;

/// <summary>Up to a constant, and −∞ where the density is zero.</summary>
public delegate double LogDensity(ReadOnlySpan<double> point);
