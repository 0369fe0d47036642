namespace FlowKin.Stages.Paper.Measures;

/// <summary>A grid posterior, for each parameter's logarithm.</summary>
/// <param name="Exact">Whether the likelihood is the exact law's rather than the flow's.</param>
/// <param name="BelowTruth">The posterior probability of a value below the true one.</param>
internal sealed record GridSummary(int Cells, bool Exact, double[] Means, double[] Sds, double[] BelowTruth);
