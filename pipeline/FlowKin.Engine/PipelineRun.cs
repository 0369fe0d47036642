using System.Runtime.ExceptionServices;
using FlowKin.Engine.Scheduling;
using FlowKin.Engine.Slurm;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine;

/// <summary>A run in progress. It writes run.json when it ends, however it ends.</summary>
public sealed class PipelineRun
{
    private readonly object _gate = new();
    private readonly Dictionary<TaskNode, TaskResult> _results = [];
    private readonly RunOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly WorkerPool _pool;
    private readonly ReadyOrder _order;
    private readonly TaskExecutor _executor;
    private readonly SlurmExecutor? _slurm;
    private readonly Store _store;
    private readonly IDisposable _storeUse;
    private CancellationTokenRegistration _onCancel;
    private ExceptionDispatchInfo? _fault;
    private RunRecord? _record;

    internal PipelineRun(RunPlan plan, RunOptions options, CancellationToken cancellation)
    {
        Tasks = plan.Tasks;
        UserFiles = plan.UserFiles;
        _options = options;
        _cancellation = cancellation;
        _pool = new WorkerPool(options.Jobs);
        _order = new ReadyOrder(Tasks);
        _executor = new TaskExecutor(plan, _pool, Notify, cancellation);
        _slurm = options.Slurm is { } slurm ? new SlurmExecutor(slurm, plan, _executor, Notify) : null;
        _store = plan.Store;
        _storeUse = plan.Store.Use();
        _store.MarkUnfinished();
    }

    /// <summary>The tasks that <see cref="RunOptions.Stages"/> selected, in the graph's order.</summary>
    public IReadOnlyList<TaskNode> Tasks { get; }

    /// <summary>The hashes of the user's files that were read so far, by path.</summary>
    internal IReadOnlyDictionary<string, string> UserFiles { get; }

    /// <summary>
    /// Returns when the stage's tasks have succeeded. If one cannot, this ends as <see cref="Wait"/> does.
    /// </summary>
    public void WaitFor(string stage)
    {
        var tasks = Tasks.Where(task => task.Stage == stage).ToList();
        lock (_gate)
        {
            while (!tasks.TrueForAll(Succeeded) && _record is null)
            {
                Monitor.Wait(_gate);
            }

            if (!tasks.TrueForAll(Succeeded))
            {
                ThrowIfUnsuccessful();
            }
        }
    }

    /// <exception cref="TaskFailedException">A task failed. Those that do not need it have finished.</exception>
    /// <exception cref="OperationCanceledException">Thrown without waiting for running tasks.</exception>
    public RunRecord Wait()
    {
        lock (_gate)
        {
            while (_record is null)
            {
                Monitor.Wait(_gate);
            }

            ThrowIfUnsuccessful();
            return _record;
        }
    }

    /// <summary>Whether the task has an artifact yet; also after another task has failed.</summary>
    public bool Succeeded(TaskNode task)
    {
        lock (_gate)
        {
            return _results.GetValueOrDefault(task)?.Artifact is not null;
        }
    }

    public bool Failed(TaskNode task)
    {
        lock (_gate)
        {
            return _results.GetValueOrDefault(task)?.Error is not null;
        }
    }

    public Artifact ArtifactOf(TaskNode task)
    {
        lock (_gate)
        {
            return _results.GetValueOrDefault(task)?.Artifact
                ?? throw new InvalidOperationException($"{task} has not succeeded in this run.");
        }
    }

    /// <summary>The keys of a task that succeeded, and of all that it needed.</summary>
    public IReadOnlyList<string> KeysBehind(TaskNode task)
    {
        HashSet<TaskNode> behind = [task];
        foreach (var other in Tasks.Reverse())
        {
            if (behind.Contains(other))
            {
                behind.UnionWith(other.Dependencies);
            }
        }

        var keys = behind.Select(needed => ArtifactOf(needed).Key);
        return [.. keys.Distinct().Order(StringComparer.Ordinal)];
    }

    internal void Begin()
    {
        _onCancel = _cancellation.Register(End);
        if (Tasks.Count == 0)
        {
            End();
        }

        foreach (var task in Tasks.Where(task => task.Dependencies.Count == 0))
        {
            Enqueue(task, firstAttempt: true);
        }

        _pool.Start();
    }

    private void Enqueue(TaskNode task, bool firstAttempt) =>
        _pool.Enqueue(() => Execute(task, firstAttempt), _order.RankOf(task));

    private void Execute(TaskNode task, bool firstAttempt)
    {
        bool submitted;
        try
        {
            submitted = _slurm is not null && _slurm.TryTake(task, ArtifactOf, result => Conclude(task, result));
        }
        catch (Exception error)
        {
            Conclude(task, TaskResult.NotRun(task, TaskOutcome.Failed, error.Message) with { Error = error });
            return;
        }

        if (!submitted)
        {
            Conclude(task, _executor.TryExecute(task, ArtifactOf, firstAttempt));
        }
    }

    /// <param name="result">Null if someone else has the task's key for now.</param>
    private void Conclude(TaskNode task, TaskResult? result)
    {
        if (result is null)
        {
            _ = RetryAsync(task);
            return;
        }

        lock (_gate)
        {
            // A task that cancellation interrupted has not failed.
            var wasInterrupted = result.Error is not null && _cancellation.IsCancellationRequested;
            if (_record is null && !wasInterrupted)
            {
                Settle(task, result);
                if (_results.Count == Tasks.Count)
                {
                    End();
                }

                Monitor.PulseAll(_gate);
            }
        }
    }

    private async Task RetryAsync(TaskNode task)
    {
        var pause = _slurm is null ? FileLock.RetryInterval : 10 * FileLock.RetryInterval;
        await Task.Delay(pause, CancellationToken.None);
        Enqueue(task, firstAttempt: false);
    }

    private void Settle(TaskNode task, TaskResult result)
    {
        _results[task] = result;
        Notify(new TaskFinished(task, result.Record));
        foreach (var ready in _order.Release(task).Where(ready => !_results.ContainsKey(ready)))
        {
            if (ready.Dependencies.FirstOrDefault(dependency => !Succeeded(dependency)) is { } missing)
            {
                Settle(ready, TaskResult.NotRun(ready, TaskOutcome.Skipped, $"needs {missing}"));
            }
            else
            {
                Enqueue(ready, firstAttempt: true);
            }
        }
    }

    private void End()
    {
        lock (_gate)
        {
            if (_record is not null)
            {
                return;
            }

            _pool.Stop();
            DeferFaults(() => _slurm?.Stop());
            _onCancel.Unregister();
            foreach (var task in Tasks.Where(task => !_results.ContainsKey(task)))
            {
                _results[task] = TaskResult.NotRun(task, TaskOutcome.Cancelled, "the run was cancelled");
                Notify(new TaskFinished(task, _results[task].Record));
            }

            var record = new RunRecord([.. Tasks.Select(task => _results[task].Record)]);
            _record = record;
            DeferFaults(() => WriteRecord(record));
            if (Tasks.All(Succeeded))
            {
                DeferFaults(_store.MarkFinished);
            }

            _storeUse.Dispose();
            Monitor.PulseAll(_gate);
        }
    }

    private void WriteRecord(RunRecord record)
    {
        var path = Path.GetFullPath(Path.Combine(_options.OutFolder, "run.json"));
        RecordFile.Write(path, record, RecordJson.Default.RunRecord);
    }

    private void Notify(RunEvent happened)
    {
        lock (_gate)
        {
            if (_record is null && _options.Observer is { } observer)
            {
                DeferFaults(() => observer(happened));
            }
        }
    }

    // On a worker thread an exception would end the process, so Wait throws it instead.
    private void DeferFaults(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            _fault ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    private void ThrowIfUnsuccessful()
    {
        if (_results.Values.Any(result => result.Record.Status == TaskOutcome.Cancelled))
        {
            _fault?.Throw();
            throw new OperationCanceledException(_cancellation);
        }

        var failed = Tasks.Where(task => _results[task].Error is not null).ToList();
        if (failed.Count > 0)
        {
            var first = failed[0];
            throw new TaskFailedException(first, _results[first].Error!, otherFailures: failed.Count - 1);
        }

        _fault?.Throw();
    }
}
