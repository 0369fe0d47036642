namespace FlowKin.Cytometry;

/// <summary>A channel to write.</summary>
/// <param name="Range">$PnR. By default a power of two, at least twice the largest value, so that nothing looks saturated.</param>
public sealed record FcsColumn(string Name, double[] Values, long? Range = null);
