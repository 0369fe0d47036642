namespace FlowKin.Engine;

/// <summary>What an observer hears about a task.</summary>
public abstract record RunEvent(TaskNode Task);

/// <summary>The task is being computed. A cached task never starts.</summary>
public sealed record TaskStarted(TaskNode Task, string Reason) : RunEvent(Task);

/// <summary>The fraction is between 0 and 1.</summary>
public sealed record TaskProgressed(TaskNode Task, double Fraction, string? Note) : RunEvent(Task);

/// <summary>A damaged artifact, or a wait for another run. The message names the task.</summary>
public sealed record TaskWarning(TaskNode Task, string Message) : RunEvent(Task);

/// <summary>Sent once for every task, whatever its outcome.</summary>
public sealed record TaskFinished(TaskNode Task, TaskRecord Record) : RunEvent(Task);
