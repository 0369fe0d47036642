namespace FlowKin.Engine.Scheduling;

/// <param name="Artifact">Null unless the task ran or was cached.</param>
/// <param name="Error">Null unless the task failed.</param>
internal sealed record TaskResult(TaskRecord Record, Artifact? Artifact = null, Exception? Error = null)
{
    public static TaskResult NotRun(TaskNode task, TaskOutcome outcome, string reason) =>
        new(new TaskRecord(task.Stage, task.Name, Key: null, outcome, reason, Seconds: 0));
}
