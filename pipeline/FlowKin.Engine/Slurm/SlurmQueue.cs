using System.Collections.Concurrent;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Slurm;

/// <summary>Sees a run's tasks through Slurm, on one thread of its own. The store, not Slurm, says whether a task is done.</summary>
internal sealed class SlurmQueue
{
    private const int MostFailedPolls = 40;

    /// <summary>Tasks that become ready within one tick share an array.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan StopPatience = TimeSpan.FromMilliseconds(1700);

    private readonly ConcurrentQueue<RemoteTask> _arrivals = new();
    private readonly List<RemoteTask> _tasks = [];
    private readonly SlurmOptions _options;
    private readonly Store _store;
    private readonly JobFiles _files;
    private readonly Action<RunEvent> _notify;

    /// <summary>Held while jobs are submitted or cancelled, so that none slips past a cancellation.</summary>
    private readonly Lock _submitting = new();
    private readonly ConcurrentDictionary<string, string> _jobIds = new();
    private Dictionary<(string Id, string Name), (string State, string Reason)> _states = [];
    private DateTime _nextPoll, _nextSubmission;
    private int _failedPolls, _largestArray = SlurmCommands.LargestArray();
    private string? _unconfirmed;
    private volatile bool _stopped;

    public SlurmQueue(SlurmOptions options, Store store, Action<RunEvent> notify)
    {
        (_options, _store, _files, _notify) = (options, store, new JobFiles(store.Root), notify);
        new Thread(Serve) { IsBackground = true, Name = "slurm" }.Start();
    }

    /// <summary>The caller holds the key's claim, so a job that is on record for it belongs to no living run.</summary>
    public void Add(RemoteTask task) => _arrivals.Enqueue(task);

    /// <summary>Cancels the jobs that this run submitted or took over, and no others. A slow controller is not waited for.</summary>
    public void Stop()
    {
        _stopped = true;
        var cancelling = Task.Factory.StartNew(Cancel, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (Task.WaitAny([cancelling], StopPatience) < 0 || cancelling.IsFaulted)
        {
            throw new IOException("Slurm did not confirm that this run's jobs were cancelled; look for flowkin jobs with squeue --me", cancelling.Exception?.InnerException);
        }
    }

    private void Cancel()
    {
        lock (_submitting)
        {
            if (!_jobIds.IsEmpty)
            {
                SlurmCommands.Cancel(_jobIds.Values);
                _jobIds.Keys.ToList().ForEach(_files.Forget);
            }

            // Ctrl-C also kills an sbatch under way, whose job Slurm may have taken all the same.
            if (_unconfirmed is { } name)
            {
                SlurmCommands.CancelByName(name);
            }
        }
    }

    private void Serve()
    {
        for (; !_stopped; Thread.Sleep(Tick))
        {
            try
            {
                Admit();
                Poll();
                while (!_stopped && DateTime.UtcNow >= _nextSubmission && _tasks.Where(task => task.Job is null).GroupBy(task => (task.Task.Stage, task.Resources)).FirstOrDefault() is { } same)
                {
                    Submit([.. same.Take(_largestArray)]);
                }
            }
            catch (Exception error)
            {
                // Slurm has not answered for a long time. Its jobs stay on record, so a later run can take them over.
                _tasks.ToList().ForEach(task => Finish(task, artifact: null, error, keepRecord: true));
            }
        }
    }

    private void Admit()
    {
        while (_arrivals.TryDequeue(out var task))
        {
            _tasks.Add(task);
            task.Job = _files.Find(task.Ticket.Key);
            _nextPoll = task.Job is null ? _nextPoll : default;
        }
    }

    private void Poll()
    {
        var watched = _tasks.FindAll(task => task.Job is not null);
        if (watched.Count == 0 || DateTime.UtcNow < _nextPoll)
        {
            return;
        }

        _nextPoll = DateTime.UtcNow + _options.Poll;
        try
        {
            (_states, _failedPolls) = (SlurmCommands.States(), 0);
        }
        catch (IOException error) when (++_failedPolls < MostFailedPolls)
        {
            // A busy controller says nothing about the jobs.
            _notify(_failedPolls == 1 ? new TaskWarning(watched[0].Task, $"{error.Message}; trying again") : new TaskProgressed(watched[0].Task, 0, "squeue fails"));
            return;
        }

        foreach (var task in watched)
        {
            try
            {
                Review(task);
            }
            catch (IOException error)
            {
                // A network file system has its bad moments. The job itself may be fine.
                if (++task.Losses > _options.Retries)
                {
                    Finish(task, artifact: null, error, keepRecord: true);
                }
            }
        }
    }

    private void Review(RemoteTask task)
    {
        var (job, key) = (task.Job!, task.Ticket.Key);
        (string? state, var reason) = _states.GetValueOrDefault((job.Id, job.Name));
        var alive = state is not null && !SlurmCommands.HasEnded(state);
        var inherited = !_jobIds.ContainsKey(key) && task.Ended is null;
        _ = alive ? _jobIds.TryAdd(key, job.Id) : _jobIds.TryRemove(key, out _);
        if (_store.Find(task.Task.Stage, key).Artifact is { } artifact)
        {
            Finish(task, artifact, error: null);
        }
        else if (alive && reason is "PartitionTimeLimit" or "PartitionNodeLimit" or "PartitionConfig")
        {
            SlurmCommands.Cancel([job.Id]);
            Finish(task, artifact: null, new InputException($"job {job.Id} asks for more than its partition allows ({reason}), so it could never start; check the slurm section of the parameters"));
        }
        else if (alive)
        {
            _notify(new TaskProgressed(task.Task, 0, $"job {job.Id} {state!.ToLowerInvariant()}{(reason == "None" ? "" : $" ({reason})")}"));
        }
        else if (inherited)
        {
            task.Job = null;
        }
        else if (_files.FaultOf(job) is { } fault)
        {
            var message = $"{fault.Message} (log: {_files.LogOf(job)})";
            Finish(task, artifact: null, fault.IsBadInput ? new InputException(message) : new IOException(message));
        }
        else if (state is not (null or "COMPLETED" or "FAILED") || DateTime.UtcNow - (task.Ended ??= DateTime.UtcNow) >= _options.FileLatency)
        {
            // A worker that came to its own end may have written a file that has yet to appear here.
            Lose(task, $"job {job.Id} {(state is null ? "vanished from the queue" : $"ended as {state}")} without a result (log: {_files.LogOf(job)})");
        }
    }

    private void Submit(RemoteTask[] tasks)
    {
        var name = $"flowkin-{tasks[0].Task.Stage}-{Guid.NewGuid().ToString("N")[..12]}";
        var batch = new Batch(FormatVersion.Current, Path.GetDirectoryName(_store.Root)!, _options.Plan, tasks[0].Resources.Cpus, _options.FileLatency.TotalSeconds, [.. tasks.Select(task => task.Ticket)]);
        try
        {
            _files.Write(name, batch);
            lock (_submitting)
            {
                _unconfirmed = name;
                var ids = _stopped ? [] : SlurmCommands.Submit(name, _files.FolderOf(name), tasks.Length, tasks[0].Resources, [.. _options.Worker, Path.Combine(_files.FolderOf(name), JobFiles.BatchName)]);
                foreach (var (index, id) in ids.Index())
                {
                    (_jobIds[tasks[index].Ticket.Key], tasks[index].Job, tasks[index].Ended) = (id, new(name, index, id), null);
                }

                _unconfirmed = null;
                Array.ForEach(tasks[..ids.Length], task => _files.Remember(task.Ticket.Key, task.Job!));
            }
        }
        catch (IOException error)
        {
            Refuse([.. tasks.Where(task => task.Job is null)], error.Message);
        }
    }

    private void Refuse(RemoteTask[] tasks, string refusal)
    {
        // Such as QOSMaxSubmitJobPerUserLimit, against which each job of an array counts.
        var overLimit = refusal.Contains("SubmitJob", StringComparison.Ordinal);
        if (overLimit && tasks.Length > 1)
        {
            _largestArray = tasks.Length / 2;
            return;
        }

        _nextSubmission = DateTime.UtcNow + _options.Poll;
        if (refusal.Contains("invalid", StringComparison.OrdinalIgnoreCase) || refusal.Contains("not available", StringComparison.OrdinalIgnoreCase))
        {
            Array.ForEach(tasks, task => Finish(task, artifact: null, new InputException($"{refusal}; check the slurm section of the parameters")));
        }
        else if (!overLimit || SlurmCommands.States().Values.All(job => SlurmCommands.HasEnded(job.State)))
        {
            Array.ForEach(tasks, task => Lose(task, refusal));
        }
    }

    private void Lose(RemoteTask task, string cause)
    {
        task.Job = null;
        if (++task.Losses > _options.Retries)
        {
            Finish(task, artifact: null, new IOException(FormattableString.Invariant($"{cause}; gave up after {task.Losses} {(task.Losses == 1 ? "try" : "tries")}")));
        }
        else
        {
            _notify(new TaskWarning(task.Task, $"{task.Task}: {cause}; submitting it again"));
        }
    }

    private void Finish(RemoteTask task, Artifact? artifact, Exception? error, bool keepRecord = false)
    {
        _tasks.Remove(task);
        _jobIds.TryRemove(task.Ticket.Key, out _);
        try
        {
            if (!keepRecord)
            {
                _files.Forget(task.Ticket.Key);
            }
        }
        finally
        {
            task.Done(artifact, error);
        }
    }
}
