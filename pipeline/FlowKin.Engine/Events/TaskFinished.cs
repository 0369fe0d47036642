namespace FlowKin.Engine;

/// <summary>Sent once for every task, whatever its outcome.</summary>
public sealed record TaskFinished(TaskNode Task, TaskRecord Record) : RunEvent(Task);
