namespace FlowKin.Reporting;

/// <summary>A value and its interval, at a position on the other axis: on a category axis, the category's index.</summary>
public readonly record struct Estimate(double Position, double Value, double Low, double High);
