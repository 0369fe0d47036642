namespace FlowKin.Reporting.Experiment;

/// <param name="Simulated">Fresh simulations from the posterior.</param>
/// <param name="FlowCdf">The flow's probability that an intensity is at most its argument.</param>
/// <param name="Ks">The Kolmogorov–Smirnov distance between the cells and the simulations.</param>
public sealed record ConditionFit(string Name, IReadOnlyList<double> Cells, IReadOnlyList<double> Simulated, Func<double, double> FlowCdf, double Ks);
