namespace FlowKin.Reporting.Experiment;

/// <summary>Posterior draws of a condition's active fraction, between 0 and 1.</summary>
public sealed record ActiveFractionDraws(string Condition, IReadOnlyList<double> Posterior, double? Truth = null);
