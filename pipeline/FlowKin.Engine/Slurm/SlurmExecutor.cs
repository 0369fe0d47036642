using System.Diagnostics;
using FlowKin.Engine.Scheduling;

namespace FlowKin.Engine.Slurm;

/// <summary>Hands the tasks that are worth a job, and that the store lacks, to the queue.</summary>
internal sealed class SlurmExecutor(SlurmOptions options, RunPlan plan, TaskExecutor local, Action<RunEvent> notify)
{
    private readonly SlurmQueue _queue = new(options, plan.Store, notify);

    /// <summary>False leaves the task to the local executor.</summary>
    /// <param name="done">
    /// Gets null if another run is seeing to the same key, and the caller should ask again later.
    /// </param>
    public bool TryTake(TaskNode task, Func<TaskNode, Artifact> artifactOf, Action<TaskResult?> done)
    {
        if (options.ResourcesOf(task) is not { } resources)
        {
            return false;
        }

        var started = Stopwatch.GetTimestamp();
        var use = plan.UseOf(task, role => plan.Resolve(task.Inputs[role], artifactOf).Hash);
        var key = use.Recipe.ComputeKey();

        // The worker takes the key's own lock. This one says which run the job belongs to.
        var claim = plan.Store.TryLock(key + ".job");
        var isQueued = false;
        try
        {
            var (found, damage) = plan.Store.Find(task.Stage, key);
            if (found is not null)
            {
                new JobFiles(plan.Store.Root).Forget(key);
                return false;
            }

            if (claim is null)
            {
                done(null);
                return true;
            }

            var reason = local.ReasonToRun(task, use, damage);
            notify(new TaskStarted(task, reason));
            var inputKeys = task.Dependencies.ToDictionary(input => input.ToString(), input => artifactOf(input).Key);
            var ticket = new Batch.Ticket(task.Stage, task.Name, key, inputKeys);
            _queue.Add(new RemoteTask(task, ticket, resources, (artifact, error) => Conclude(reason, artifact, error)));
            isQueued = true;
            return true;
        }
        finally
        {
            if (!isQueued)
            {
                claim?.Dispose();
            }
        }

        void Conclude(string reason, Artifact? artifact, Exception? error)
        {
            claim.Dispose();
            var outcome = error is null ? TaskOutcome.Ran : TaskOutcome.Failed;
            var record = TaskResult.RecordOf(task, key, outcome, error?.Message ?? reason, started);
            done(new TaskResult(record, artifact, error));
        }
    }

    public void Stop() => _queue.Stop();
}

/// <summary>A task that waits for, or has, a Slurm job.</summary>
/// <param name="Done">Called once, with the artifact or with what went wrong.</param>
internal sealed record RemoteTask(
    TaskNode Task,
    Batch.Ticket Ticket,
    JobResources Resources,
    Action<Artifact?, Exception?> Done
)
{
    public Batch.Job? Job { get; set; }

    /// <summary>How many of its jobs were lost or refused.</summary>
    public int Losses { get; set; }

    public JobWait Wait { get; set; }

    /// <summary>When squeue first showed its job as over.</summary>
    public DateTime? Ended { get; set; }
}

/// <summary>Why a job waits, since when, and for how many polls. After a warning, the clock starts again.</summary>
internal readonly record struct JobWait(string? Reason, DateTime Since, int Polls);
