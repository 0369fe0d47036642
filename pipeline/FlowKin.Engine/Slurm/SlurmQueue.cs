using System.Collections.Concurrent;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Slurm;

/// <summary>Sees a run's tasks through Slurm, on one thread of its own. The store, not Slurm, says whether a task is done.</summary>
internal sealed class SlurmQueue
{
    /// <summary>A reason must last this many polls to be final, since a controller that has just started may not know the accounts yet.</summary>
    private const int PollsToBeSure = 3;

    /// <summary>In polls.</summary>
    private const int LongestPause = 8;

    /// <summary>A failover takes two minutes, and a restart perhaps ten.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromHours(1),
        LongWait = TimeSpan.FromMinutes(10);

    /// <summary>Tasks that become ready within one tick share an array.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan StopPatience = TimeSpan.FromMilliseconds(1700);

    private readonly ConcurrentQueue<RemoteTask> _arrivals = new();
    private readonly List<RemoteTask> _tasks = [];

    /// <summary>The names of those that had not arrived. If one turns up after all, it is cancelled.</summary>
    private readonly HashSet<string> _givenUp = [];
    private readonly SlurmOptions _options;
    private readonly Store _store;
    private readonly JobFiles _files;
    private readonly Action<RunEvent> _notify;

    /// <summary>Held while jobs are submitted or cancelled, so that none slips past a cancellation.</summary>
    private readonly Lock _submitting = new();
    private readonly ConcurrentDictionary<string, string> _jobIds = new();
    private Dictionary<(string Id, string Name), (string State, string Reason)> _states = [];
    private DateTime _nextPoll,
        _nextSubmission;
    private DateTime? _silentSince;
    private int _refusals;
    private Refusal _lastRefusal;

    /// <summary>Unknown until the controller has answered once.</summary>
    private int? _largestArray;

    /// <summary>A submission that got no answer. Nothing else is submitted until squeue has said whether it arrived.</summary>
    private (string Name, RemoteTask[] Tasks)? _doubtful;
    private string? _unconfirmed;
    private volatile bool _stopped;

    public SlurmQueue(SlurmOptions options, Store store, Action<RunEvent> notify)
    {
        (_options, _store, _files, _notify) = (options, store, new JobFiles(store.Root), notify);
        try
        {
            _largestArray = SlurmCommands.LargestArray();
        }
        catch (IOException error) when (SlurmAnswers.Of(error.Message) == Refusal.Final)
        {
            throw new InputException($"--executor slurm: {error.Message}", error);
        }
        catch (IOException error) when (SlurmAnswers.Of(error.Message) == Refusal.Unanswered)
        {
            // The first submission asks again, and waits as any other does.
        }

        new Thread(Serve) { IsBackground = true, Name = "slurm" }.Start();
    }

    /// <summary>The caller holds the key's claim, so a job that is on record for it belongs to no living run.</summary>
    public void Add(RemoteTask task) => _arrivals.Enqueue(task);

    /// <summary>Cancels the jobs that this run submitted or took over, and no others. A slow controller is not waited for.</summary>
    public void Stop()
    {
        _stopped = true;
        var cancelling = Task.Factory.StartNew(
            Cancel,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (Task.WaitAny([cancelling], StopPatience) < 0 || cancelling.IsFaulted)
        {
            throw new IOException(
                "Slurm did not confirm that this run's jobs were cancelled; look for flowkin jobs with squeue --me",
                cancelling.Exception?.InnerException
            );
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
                while (
                    !_stopped
                    && _doubtful is null
                    && DateTime.UtcNow >= _nextSubmission
                    && _tasks
                        .Where(task => task.Job is null)
                        .GroupBy(task => (task.Task.Stage, task.Resources))
                        .FirstOrDefault()
                        is { } same
                )
                {
                    Submit([.. same.Take(SlurmCommands.TakesPatterns(_store.Root) ? _largestArray ?? 1 : 1)]);
                }
            }
            catch (Exception error)
            {
                // Slurm has not answered for a long time. Its jobs stay on record, so a later run can take them over.
                _doubtful = null;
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
        if ((watched.Count == 0 && _doubtful is null) || DateTime.UtcNow < _nextPoll)
        {
            return;
        }

        _nextPoll = DateTime.UtcNow + _options.Poll;
        try
        {
            _states = SlurmCommands.States();
            _silentSince = _doubtful is null ? null : _silentSince;
            SettleDoubts();
        }
        catch (IOException error) when (!(DateTime.UtcNow - _silentSince > LongestSilence))
        {
            // A busy controller says nothing about the jobs.
            _notify(
                _silentSince is null
                    ? new TaskWarning(_tasks[0].Task, $"{error.Message}; trying again")
                    : new TaskProgressed(_tasks[0].Task, 0, "squeue fails")
            );
            _silentSince ??= DateTime.UtcNow;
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

    private void SettleDoubts()
    {
        if (_doubtful is var (name, tasks))
        {
            lock (_submitting)
            {
                Adopt(
                    name,
                    tasks,
                    _states.Keys.FirstOrDefault(job => job.Name == name).Id is { } id
                        ? SlurmCommands.IdsOf(id.Split('_')[0], tasks.Length)
                        : []
                );
            }

            _doubtful = null;
            _givenUp.UnionWith(tasks[0].Job is null ? [name] : []);
        }

        foreach (var late in _givenUp.Where(own => _states.Keys.Any(job => job.Name == own)).ToList())
        {
            SlurmCommands.CancelByName(late);
            _givenUp.Remove(late);
        }
    }

    private void Review(RemoteTask task)
    {
        var (job, key) = (task.Job!, task.Ticket.Key);
        (string? state, var reason) = _states.GetValueOrDefault((job.Id, job.Name));
        var alive = state is not null && !SlurmAnswers.HasEnded(state);
        var inherited = !_jobIds.ContainsKey(key) && task.Ended is null;
        _ = alive ? _jobIds.TryAdd(key, job.Id) : _jobIds.TryRemove(key, out _);
        task.Wait =
            state == "PENDING" && reason == task.Wait.Reason
                ? task.Wait with
                {
                    Polls = task.Wait.Polls + 1,
                }
                : (reason, DateTime.UtcNow, 1);
        if (_store.Find(task.Task.Stage, key).Artifact is { } artifact)
        {
            Finish(task, artifact, error: null);
        }
        else if (alive && task.Wait.Polls >= PollsToBeSure && SlurmAnswers.BarsForGood(reason))
        {
            SlurmCommands.Cancel([job.Id]);
            Finish(
                task,
                artifact: null,
                new InputException(
                    $"job {job.Id} asks for what the cluster does not allow ({reason}), so it could never start; check the slurm section of the parameters"
                )
            );
        }
        else if (alive && reason.Contains("requeued held", StringComparison.Ordinal))
        {
            SlurmCommands.Cancel([job.Id]);
            Lose(task, $"job {job.Id} was held: {reason}");
        }
        else if (alive && job.Index == 0 && task.Wait.Polls == PollsToBeSure && SlurmAnswers.MayBarForGood(reason))
        {
            _notify(
                new TaskWarning(
                    task.Task,
                    $"{task.Task}: no node of the partition can take job {job.Id} ({reason}). Either they are out of service, or the slurm section asks for more than they have; waiting"
                )
            );
        }
        else if (alive && DateTime.UtcNow - task.Wait.Since > LongWait)
        {
            // Warnings are sparing: one for each batch, and then hourly.
            task.Wait = task.Wait with { Since = DateTime.UtcNow + (5 * LongWait) };
            var note = $"job {job.Id} has waited long, and Slurm's reason is {reason}; still waiting";
            _notify(
                job.Index == 0
                    ? new TaskWarning(task.Task, $"{task.Task}: {note}")
                    : new TaskProgressed(task.Task, 0, note)
            );
        }
        else if (alive)
        {
            _notify(
                new TaskProgressed(
                    task.Task,
                    0,
                    $"job {job.Id} {state!.ToLowerInvariant()}{(reason == "None" ? "" : $" ({reason})")}"
                )
            );
        }
        else if (inherited || state == "PREEMPTED")
        {
            // Neither is the task's fault, so it costs no retry.
            task.Job = null;
        }
        else if (_files.FaultOf(job) is { } fault)
        {
            var message = $"{fault.Message} (log: {_files.LogOf(job)})";
            Finish(task, artifact: null, fault.IsBadInput ? new InputException(message) : new IOException(message));
        }
        else if (
            state is not (null or "COMPLETED" or "FAILED")
            || DateTime.UtcNow - (task.Ended ??= DateTime.UtcNow) >= _options.FileLatency
        )
        {
            // A worker that came to its own end may have written a file that has yet to appear here.
            Lose(
                task,
                $"job {job.Id} {(state is null ? "vanished from the queue" : $"ended as {state}")} without a result (log: {_files.LogOf(job)})"
            );
        }
    }

    private void Submit(RemoteTask[] tasks)
    {
        var name = $"flowkin-{tasks[0].Task.Stage}-{Guid.NewGuid().ToString("N")[..12]}";
        var batch = new Batch(
            FormatVersion.Current,
            Path.GetDirectoryName(_store.Root)!,
            _options.Plan,
            tasks[0].Resources.Cpus,
            _options.FileLatency.TotalSeconds,
            [.. tasks.Select(task => task.Ticket)]
        );
        try
        {
            _largestArray ??= SlurmCommands.LargestArray();
            _files.Write(name, batch);
            lock (_submitting)
            {
                _unconfirmed = name;
                var ids = _stopped
                    ? []
                    : SlurmCommands.Submit(
                        name,
                        _files.FolderOf(name),
                        tasks.Length,
                        tasks[0].Resources,
                        [.. _options.Worker, Path.Combine(_files.FolderOf(name), JobFiles.BatchName)]
                    );
                Adopt(name, tasks, ids);
                (_refusals, _silentSince) = (0, null);
            }
        }
        catch (IOException error) when (tasks[0].Job is null)
        {
            Refuse(name, tasks, error.Message);
        }
        catch (IOException)
        {
            // The jobs are queued. Only the record of them, for a restarted run, could not be written.
        }
    }

    /// <summary>The caller holds the lock on submissions.</summary>
    private void Adopt(string name, RemoteTask[] tasks, string[] ids)
    {
        foreach (var (index, id) in ids.Index())
        {
            (_jobIds[tasks[index].Ticket.Key], tasks[index].Job, tasks[index].Ended) = (id, new(name, index, id), null);
        }

        _unconfirmed = null;
        Array.ForEach(tasks[..ids.Length], task => _files.Remember(task.Ticket.Key, task.Job!));
    }

    private void Refuse(string name, RemoteTask[] tasks, string message)
    {
        // Each job of an array counts against a limit.
        var refusal = SlurmAnswers.Of(message);
        if (refusal == Refusal.Full && tasks.Length > 1)
        {
            _largestArray = tasks.Length / 2;
            return;
        }

        if (refusal == Refusal.Final)
        {
            Array.ForEach(tasks, task =>
                Finish(task, artifact: null, new InputException($"{message}; {SlurmAnswers.Advice(message)}"))
            );
            return;
        }

        _nextSubmission = DateTime.UtcNow + (_options.Poll * Math.Min(Math.Pow(2, _refusals++), LongestPause));
        if (
            refusal == Refusal.Other
            || (refusal == Refusal.Unanswered && DateTime.UtcNow - (_silentSince ??= DateTime.UtcNow) > LongestSilence)
        )
        {
            Array.ForEach(tasks, task =>
                Lose(task, refusal == Refusal.Other ? $"{message}; {SlurmAnswers.Advice(message)}" : message)
            );
        }
        else
        {
            (_doubtful, _nextPoll) =
                refusal == Refusal.Unanswered ? ((name, tasks), _nextSubmission) : (_doubtful, _nextPoll);
            _notify(
                _refusals == 1 || refusal != _lastRefusal
                    ? new TaskWarning(tasks[0].Task, $"{message}; waiting to try again")
                    : new TaskProgressed(tasks[0].Task, 0, message)
            );
            _lastRefusal = refusal;
        }
    }

    private void Lose(RemoteTask task, string cause)
    {
        task.Job = null;
        if (++task.Losses > _options.Retries)
        {
            Finish(
                task,
                artifact: null,
                new IOException(
                    FormattableString.Invariant(
                        $"{cause}; gave up after {task.Losses} {(task.Losses == 1 ? "try" : "tries")}"
                    )
                )
            );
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
