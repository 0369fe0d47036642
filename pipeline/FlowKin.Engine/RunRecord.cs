namespace FlowKin.Engine;

/// <summary>The content of run.json. Tasks are in the graph's order.</summary>
public sealed record RunRecord(IReadOnlyList<TaskRecord> Tasks);
