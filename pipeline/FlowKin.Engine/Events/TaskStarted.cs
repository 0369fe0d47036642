namespace FlowKin.Engine;

/// <summary>The task is being computed. A cached task never starts.</summary>
public sealed record TaskStarted(TaskNode Task, string Reason) : RunEvent(Task);
