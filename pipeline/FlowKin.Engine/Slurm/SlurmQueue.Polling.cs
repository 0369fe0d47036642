namespace FlowKin.Engine.Slurm;

// Asks squeue about the jobs, and acts on the answer.
internal sealed partial class SlurmQueue
{
    /// <summary>
    /// A reason must last this many polls to be final, since a controller that has just started may not know the
    /// accounts yet.
    /// </summary>
    private const int PollsToBeSure = 3;

    private static readonly TimeSpan LongWait = TimeSpan.FromMinutes(10);

    /// <summary>The names of submissions that had not arrived. If one turns up after all, it is cancelled.</summary>
    private readonly HashSet<string> _givenUp = [];

    private Dictionary<JobIdentity, JobStatus> _states = [];
    private DateTime _nextPoll;

    private bool HasBeenSilentTooLong => _silentSince is { } since && DateTime.UtcNow - since > LongestSilence;

    private void Poll()
    {
        var watched = _tasks.FindAll(task => task.Job is not null);
        var nothingToAsk = watched.Count == 0 && _unanswered is null;
        if (nothingToAsk || DateTime.UtcNow < _nextPoll)
        {
            return;
        }

        _nextPoll = DateTime.UtcNow + _options.Poll;
        if (!TryRefreshStates())
        {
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
                task.Losses++;
                if (task.Losses > _options.Retries)
                {
                    Finish(task, artifact: null, error, keepRecord: true);
                }
            }
        }
    }

    private bool TryRefreshStates()
    {
        try
        {
            _states = SlurmCommands.States();
            if (_unanswered is null)
            {
                _silentSince = null;
            }

            SettleUnansweredSubmission();
            CancelLateArrivals();
            return true;
        }
        catch (IOException error) when (!HasBeenSilentTooLong)
        {
            // A busy controller says nothing about the jobs.
            if (_silentSince is null)
            {
                _notify(new TaskWarning(_tasks[0].Task, $"{error.Message}; trying again"));
                _silentSince = DateTime.UtcNow;
            }
            else
            {
                ShowNote(_tasks[0], "squeue fails");
            }

            return false;
        }
    }

    private void SettleUnansweredSubmission()
    {
        if (_unanswered is not { } submission)
        {
            return;
        }

        lock (_submitting)
        {
            string[] ids = [];
            if (FindListedJob(submission.Name) is { } listed)
            {
                var arrayId = listed.Id.Split('_')[0];
                ids = SlurmCommands.IdsOf(arrayId, submission.Tasks.Length);
            }

            Adopt(submission, ids);
        }

        _unanswered = null;
        if (submission.Tasks[0].Job is null)
        {
            _givenUp.Add(submission.Name);
        }
    }

    private void CancelLateArrivals()
    {
        var lateNames = _givenUp.Where(name => FindListedJob(name) is not null).ToList();
        foreach (var name in lateNames)
        {
            SlurmCommands.CancelByName(name);
            _givenUp.Remove(name);
        }
    }

    private JobIdentity? FindListedJob(string name) => _states.Keys.FirstOrDefault(job => job.Name == name);

    private void Review(RemoteTask task)
    {
        var job = task.Job!;
        var key = task.Ticket.Key;
        var status = _states.GetValueOrDefault(new JobIdentity(job.Id, job.Name));
        var isAlive = status is not null && !SlurmAnswers.HasEnded(status.State);

        // This run neither submitted the job nor has seen it before: an earlier run left it.
        var isInherited = !_jobIds.ContainsKey(key) && task.Ended is null;
        if (isAlive)
        {
            _jobIds.TryAdd(key, job.Id);
        }
        else
        {
            _jobIds.TryRemove(key, out _);
        }

        if (status is { State: "PENDING" } && status.Reason == task.Wait.Reason)
        {
            task.Wait = task.Wait with { Polls = task.Wait.Polls + 1 };
        }
        else
        {
            task.Wait = new JobWait(status?.Reason, Since: DateTime.UtcNow, Polls: 1);
        }

        if (_store.Find(task.Task.Stage, key).Artifact is { } artifact)
        {
            Finish(task, artifact, error: null);
        }
        else if (isAlive)
        {
            ReviewLiveJob(task, job, status!);
        }
        else if (isInherited || status is { State: "PREEMPTED" })
        {
            // Neither is the task's fault, so it costs no retry.
            task.Job = null;
        }
        else
        {
            ReviewEndedJob(task, job, status?.State);
        }
    }

    private void ReviewLiveJob(RemoteTask task, Batch.Job job, JobStatus status)
    {
        var reason = status.Reason;
        if (task.Wait.Polls >= PollsToBeSure && SlurmAnswers.BarsForGood(reason))
        {
            SlurmCommands.Cancel([job.Id]);
            var message =
                $"job {job.Id} asks for what the cluster does not allow ({reason}), so it could never start; "
                + "check the slurm section of the parameters";
            Finish(task, artifact: null, new InputException(message));
        }
        else if (reason.Contains("requeued held", StringComparison.Ordinal))
        {
            SlurmCommands.Cancel([job.Id]);
            Lose(task, $"job {job.Id} was held: {reason}");
        }
        else if (job.Index == 0 && task.Wait.Polls == PollsToBeSure && SlurmAnswers.MayBarForGood(reason))
        {
            var message =
                $"{task.Task}: no node of the partition can take job {job.Id} ({reason}). "
                + "Either they are out of service, or the slurm section asks for more than they have; waiting";
            _notify(new TaskWarning(task.Task, message));
        }
        else if (DateTime.UtcNow - task.Wait.Since > LongWait)
        {
            ReportLongWait(task, job, reason);
        }
        else
        {
            var shownReason = reason == "None" ? "" : $" ({reason})";
            ShowNote(task, $"job {job.Id} {status.State.ToLowerInvariant()}{shownReason}");
        }
    }

    /// <summary>Warnings are sparing: one for each batch, and then hourly.</summary>
    private void ReportLongWait(RemoteTask task, Batch.Job job, string reason)
    {
        task.Wait = task.Wait with { Since = DateTime.UtcNow + (5 * LongWait) };
        var note = $"job {job.Id} has waited long, and Slurm's reason is {reason}; still waiting";
        if (job.Index == 0)
        {
            _notify(new TaskWarning(task.Task, $"{task.Task}: {note}"));
        }
        else
        {
            ShowNote(task, note);
        }
    }

    /// <summary>The job is over, and the store has no result.</summary>
    /// <param name="state">Null if squeue no longer lists the job.</param>
    private void ReviewEndedJob(RemoteTask task, Batch.Job job, string? state)
    {
        if (_files.FaultOf(job) is { } fault)
        {
            var message = $"{fault.Message} (log: {_files.LogOf(job)})";
            Exception error = fault.IsBadInput ? new InputException(message) : new IOException(message);
            Finish(task, artifact: null, error);
            return;
        }

        // A worker that came to its own end may have written a file that has yet to appear here.
        if (state is null or "COMPLETED" or "FAILED")
        {
            var now = DateTime.UtcNow;
            task.Ended ??= DateTime.UtcNow;
            if (now - task.Ended.Value < _options.FileLatency)
            {
                return;
            }
        }

        var ending = state is null ? "vanished from the queue" : $"ended as {state}";
        Lose(task, $"job {job.Id} {ending} without a result (log: {_files.LogOf(job)})");
    }
}
