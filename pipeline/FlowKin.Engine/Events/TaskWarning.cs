namespace FlowKin.Engine;

/// <summary>A damaged artifact, or a wait for another run. The message names the task.</summary>
public sealed record TaskWarning(TaskNode Task, string Message) : RunEvent(Task);
