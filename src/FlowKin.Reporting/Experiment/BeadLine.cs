namespace FlowKin.Reporting.Experiment;

/// <summary>signal = ξ·(stated value + background). A straight line with intercept c has a background of c/ξ.</summary>
public sealed record BeadLine(double Xi, double XiError, double Background);
