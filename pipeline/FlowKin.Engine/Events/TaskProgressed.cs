namespace FlowKin.Engine;

/// <summary>The fraction is between 0 and 1.</summary>
public sealed record TaskProgressed(TaskNode Task, double Fraction, string? Note) : RunEvent(Task);
