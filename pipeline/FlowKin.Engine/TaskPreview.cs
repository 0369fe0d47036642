namespace FlowKin.Engine;

/// <param name="Key">Null while an input is still to be made.</param>
public sealed record TaskPreview(TaskNode Task, PreviewState State, string Reason, string? Key);
