namespace FlowKin.Engine;

/// <summary>What an observer hears about a task.</summary>
public abstract record RunEvent(TaskNode Task);
