namespace FlowKin.Inference.Chains;

/// <param name="Draws">By draw, then group, then coordinate.</param>
public sealed record Chain(double[][][] Draws, double[] DensityLn);
