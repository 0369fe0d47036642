namespace FlowKin.Reporting.Experiment;

/// <param name="FlowCdf">The flow's probability that an intensity is at most its argument.</param>
public sealed record ControlFit(FluorescenceAxis Axis, IReadOnlyList<double> Cells, Func<double, double> FlowCdf);
