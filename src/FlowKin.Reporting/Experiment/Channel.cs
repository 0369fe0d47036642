namespace FlowKin.Reporting.Experiment;

/// <summary>One detector's value for every event of a sample.</summary>
public sealed record Channel(string Name, IReadOnlyList<double> Values);
