namespace FlowKin.Stages.Stored;

/// <param name="Code">Stable, for programs. docs/results.md explains each.</param>
/// <param name="Condition">Null unless it concerns one condition's fit.</param>
internal sealed record Warning(string Code, string Message, string? Condition = null);
