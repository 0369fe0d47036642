using System.Collections.Concurrent;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Slurm;

/// <summary>
/// Sees a run's tasks through Slurm, on one thread of its own. The store, not Slurm, says whether a task is done.
/// </summary>
internal sealed partial class SlurmQueue
{
    /// <summary>A failover takes two minutes, and a restart perhaps ten.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromHours(1);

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

    /// <summary>The ids of this run's live jobs, by their task's key.</summary>
    private readonly ConcurrentDictionary<string, string> _jobIds = new();

    private DateTime? _silentSince;
    private volatile bool _stopped;

    public SlurmQueue(SlurmOptions options, Store store, Action<RunEvent> notify)
    {
        _options = options;
        _store = store;
        _files = new JobFiles(store.Root);
        _notify = notify;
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

    /// <summary>
    /// Cancels the jobs that this run submitted or took over, and no others. A slow controller is not waited for.
    /// </summary>
    public void Stop()
    {
        _stopped = true;
        var cancelling = Task.Factory.StartNew(
            Cancel,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var timedOut = Task.WaitAny([cancelling], StopPatience) < 0;
        if (timedOut || cancelling.IsFaulted)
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
                foreach (var key in _jobIds.Keys)
                {
                    _files.Forget(key);
                }
            }

            // Ctrl-C also kills an sbatch under way, whose job Slurm may have taken all the same.
            if (_unconfirmedName is { } name)
            {
                SlurmCommands.CancelByName(name);
            }
        }
    }

    private void Serve()
    {
        while (!_stopped)
        {
            try
            {
                AdmitArrivals();
                Poll();
                SubmitWaitingTasks();
            }
            catch (Exception error)
            {
                // Slurm has not answered for a long time. Its jobs stay on record, so a later run can take them over.
                _unanswered = null;
                foreach (var task in _tasks.ToList())
                {
                    Finish(task, artifact: null, error, keepRecord: true);
                }
            }

            Thread.Sleep(Tick);
        }
    }

    private void AdmitArrivals()
    {
        while (_arrivals.TryDequeue(out var task))
        {
            _tasks.Add(task);
            task.Job = _files.Find(task.Ticket.Key);
            if (task.Job is not null)
            {
                // An earlier run left this job, so ask about it at once.
                _nextPoll = DateTime.MinValue;
            }
        }
    }

    /// <summary>Leaves the task to be submitted again, unless it has used up its retries.</summary>
    private void Lose(RemoteTask task, string cause)
    {
        task.Job = null;
        task.Losses++;
        if (task.Losses > _options.Retries)
        {
            var tries = task.Losses == 1 ? "try" : "tries";
            var message = FormattableString.Invariant($"{cause}; gave up after {task.Losses} {tries}");
            Finish(task, artifact: null, new IOException(message));
        }
        else
        {
            _notify(new TaskWarning(task.Task, $"{task.Task}: {cause}; submitting it again"));
        }
    }

    private void ShowNote(RemoteTask task, string note) => _notify(new TaskProgressed(task.Task, Fraction: 0, note));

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
