namespace FlowKin.Engine;

/// <param name="Key">Null if the task's inputs never became known.</param>
/// <param name="Reason">Why it ran, or why it failed or was left out.</param>
public sealed record TaskRecord(string Stage, string Name, string? Key, TaskOutcome Status, string Reason, double Seconds);
