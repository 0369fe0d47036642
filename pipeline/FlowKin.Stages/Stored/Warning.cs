namespace FlowKin.Stages.Stored;

/// <param name="Code">Stable, for programs. docs/results.md explains each.</param>
internal sealed record Warning(string Code, string Message);
