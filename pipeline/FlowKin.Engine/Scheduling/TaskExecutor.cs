using System.Collections.Concurrent;
using System.Diagnostics;
using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Scheduling;

/// <summary>Brings one task up to date: serves it from the store, or computes it under its key's lock.</summary>
internal sealed class TaskExecutor(
    RunPlan plan,
    WorkerPool pool,
    Action<RunEvent> notify,
    CancellationToken cancellation
)
{
    private readonly ConcurrentDictionary<string, TaskNode> _firstClaims = new();

    /// <summary>Warns if that is because an artifact was lost.</summary>
    public string ReasonToRun(TaskNode task, LastUse use, string? damage)
    {
        var key = use.Recipe.ComputeKey();
        var (reason, lost) = plan.ReasonToRun(use, damage);
        if (lost)
        {
            var folder = plan.Store.FolderOf(task.Stage, key);
            notify(new TaskWarning(task, $"{task}: {reason} ({folder}), so it is being rebuilt."));
        }

        return plan.Store.CheckpointsOf(key).HasAny ? $"{reason}; resumes from a checkpoint" : reason;
    }

    /// <summary>
    /// Null if someone else is computing the same key. The caller tries again later, and meanwhile the slot is free.
    /// </summary>
    public TaskResult? TryExecute(TaskNode task, Func<TaskNode, Artifact> artifactOf, bool firstAttempt)
    {
        var started = Stopwatch.GetTimestamp();
        string? key = null;
        try
        {
            var inputs = task.Inputs.ToDictionary(input => input.Key, input => plan.Resolve(input.Value, artifactOf));
            var use = plan.UseOf(task, role => inputs[role].Hash);
            key = use.Recipe.ComputeKey();
            var artifact = plan.Store.Find(task.Stage, key).Artifact;
            string? reason = null;
            if (artifact is null)
            {
                using var held = TryLock(task, key, firstAttempt);
                if (held is null)
                {
                    return null;
                }

                (artifact, reason) = FindOrCompute(task, use, key, inputs);
            }

            var lastUse = plan.Store.ReadLastUse(task.Stage, task.Name);
            if (lastUse?.Recipe.ComputeKey() != key)
            {
                plan.Store.WriteLastUse(use);
            }

            var outcome = reason is null ? TaskOutcome.Cached : TaskOutcome.Ran;
            var record = TaskResult.RecordOf(task, key, outcome, reason ?? Scheduler.CachedReason, started);
            return new TaskResult(record, artifact);
        }
        catch (Exception error)
        {
            var record = TaskResult.RecordOf(task, key, TaskOutcome.Failed, error.Message, started);
            return new TaskResult(record, Error: error);
        }
    }

    // Otherwise outputs made from the new content would be stored under the key of the old.
    private static void RefuseChangedUserFiles(TaskNode task, Dictionary<string, ResolvedInput> inputs)
    {
        foreach (var (role, source) in task.Inputs)
        {
            var isUserFile = source.Producer is null;
            var input = inputs[role];
            if (isUserFile && ContentHash.OfFile(input.File!) != input.Hash)
            {
                throw new InputException($"{input.File} changed during the run. Run again.");
            }
        }
    }

    private IDisposable? TryLock(TaskNode task, string key, bool firstAttempt)
    {
        var twinInThisRun = _firstClaims.GetOrAdd(key, task) != task;
        var held = plan.Store.TryLock(key);
        if (held is null && firstAttempt && !twinInThisRun)
        {
            notify(new TaskWarning(task, $"{task}: waiting for another run, which is computing it."));
        }

        return held;
    }

    /// <returns>The artifact, and why it was computed. The reason is null if it was found.</returns>
    private (Artifact Artifact, string? Reason) FindOrCompute(
        TaskNode task,
        LastUse use,
        string key,
        Dictionary<string, ResolvedInput> inputs
    )
    {
        // The lock's previous holder may have just published it.
        var (found, damage) = plan.Store.Find(task.Stage, key);
        if (found is not null)
        {
            return (found, null);
        }

        var reason = ReasonToRun(task, use, damage);
        var checkpoints = plan.Store.CheckpointsOf(key);
        notify(new TaskStarted(task, reason));
        var artifact = plan.Store.Create(use.Recipe, WriteOutputs);
        checkpoints.Remove();
        return (artifact, reason);

        void ReportProgress(double fraction, string? note) => notify(new TaskProgressed(task, fraction, note));

        void WriteOutputs(string folder)
        {
            var context = new TaskContext(inputs, task.Seed, folder, checkpoints, pool, ReportProgress, cancellation)
            {
                Sources = task.Inputs.ToLookup(input => input.Value, input => input.Key),
            };
            task.Work.Run(context);

            // A task may answer cancellation by returning early, with half its output.
            cancellation.ThrowIfCancellationRequested();
            RefuseChangedUserFiles(task, inputs);
        }
    }
}

/// <param name="Artifact">Null unless the task ran or was cached.</param>
/// <param name="Error">Null unless the task failed.</param>
internal sealed record TaskResult(TaskRecord Record, Artifact? Artifact = null, Exception? Error = null)
{
    public static TaskResult NotRun(TaskNode task, TaskOutcome outcome, string reason) =>
        new(new TaskRecord(task.Stage, task.Name, Key: null, outcome, reason, Seconds: 0));

    /// <summary>The record of a task that ends now.</summary>
    /// <param name="started">A timestamp of <see cref="Stopwatch"/>.</param>
    public static TaskRecord RecordOf(TaskNode task, string? key, TaskOutcome outcome, string reason, long started)
    {
        var seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, digits: 3);
        return new TaskRecord(task.Stage, task.Name, key, outcome, reason, seconds);
    }
}
