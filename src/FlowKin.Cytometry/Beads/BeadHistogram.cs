namespace FlowKin.Cytometry;

/// <summary>Fluorescence of the gated beads, in bins of equal width in asinh(signal/<paramref name="LinearRange"/>).</summary>
/// <param name="Edges">In the signal's units; one more than there are counts. They can be negative.</param>
public sealed record BeadHistogram(double[] Edges, int[] Counts, double LinearRange);
