using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Slurm;

// Submits the tasks that have no job, and deals with sbatch's refusals.
internal sealed partial class SlurmQueue
{
    private const int LongestPauseInPolls = 8;

    private DateTime _nextSubmission;
    private int _refusalsInARow;
    private Refusal _lastRefusal;

    /// <summary>Unknown until the controller has answered once.</summary>
    private int? _largestArray;

    /// <summary>
    /// A submission that got no answer. Nothing else is submitted until squeue has said whether it arrived.
    /// </summary>
    private Submission? _unanswered;

    /// <summary>The name of a submission whose job ids are not known.</summary>
    private string? _unconfirmedName;

    private void SubmitWaitingTasks()
    {
        while (!_stopped && _unanswered is null && DateTime.UtcNow >= _nextSubmission)
        {
            var waiting = _tasks.Where(task => task.Job is null);
            var alike = waiting.GroupBy(task => (task.Task.Stage, task.Resources)).FirstOrDefault();
            if (alike is null)
            {
                return;
            }

            var arraySize = SlurmCommands.TakesPatterns(_store.Root) ? _largestArray ?? 1 : 1;
            Submit([.. alike.Take(arraySize)]);
        }
    }

    private void Submit(RemoteTask[] tasks)
    {
        var first = tasks[0];
        var name = $"flowkin-{first.Task.Stage}-{Guid.NewGuid().ToString("N")[..12]}";
        var submission = new Submission(name, tasks);
        var batch = new Batch(
            FormatVersion.Current,
            OutFolder: Path.GetDirectoryName(_store.Root)!,
            _options.Plan,
            first.Resources.Cpus,
            _options.FileLatency.TotalSeconds,
            Tickets: [.. tasks.Select(task => task.Ticket)]
        );
        try
        {
            _largestArray ??= SlurmCommands.LargestArray();
            _files.Write(name, batch);
            lock (_submitting)
            {
                _unconfirmedName = name;
                var ids = _stopped ? [] : CallSbatch(submission);
                Adopt(submission, ids);
                _refusalsInARow = 0;
                _silentSince = null;
            }
        }
        catch (IOException error) when (first.Job is null)
        {
            HandleRefusal(submission, error.Message);
        }
        catch (IOException)
        {
            // The jobs are queued. Only the record of them, for a restarted run, could not be written.
        }
    }

    private string[] CallSbatch(Submission submission)
    {
        var folder = _files.FolderOf(submission.Name);
        string[] command = [.. _options.Worker, Path.Combine(folder, JobFiles.BatchName)];
        var resources = submission.Tasks[0].Resources;
        return SlurmCommands.Submit(submission.Name, folder, submission.Tasks.Length, resources, command);
    }

    /// <summary>Gives each task its job. The caller holds the lock on submissions.</summary>
    /// <param name="ids">Empty if the submission did not reach Slurm.</param>
    private void Adopt(Submission submission, string[] ids)
    {
        for (var index = 0; index < ids.Length; index++)
        {
            var task = submission.Tasks[index];
            _jobIds[task.Ticket.Key] = ids[index];
            task.Job = new Batch.Job(submission.Name, index, ids[index]);
            task.Ended = null;
        }

        _unconfirmedName = null;

        // Writing can fail, so it starts only when every job is known.
        foreach (var task in submission.Tasks.Take(ids.Length))
        {
            _files.Remember(task.Ticket.Key, task.Job!);
        }
    }

    private void HandleRefusal(Submission submission, string message)
    {
        var tasks = submission.Tasks;
        var refusal = SlurmAnswers.Of(message);
        if (refusal == Refusal.Full && tasks.Length > 1)
        {
            // Each job of an array counts against a limit.
            _largestArray = tasks.Length / 2;
            return;
        }

        var messageWithAdvice = $"{message}; {SlurmAnswers.Advice(message)}";
        if (refusal == Refusal.Final)
        {
            foreach (var task in tasks)
            {
                Finish(task, artifact: null, new InputException(messageWithAdvice));
            }

            return;
        }

        var pauseInPolls = Math.Min(Math.Pow(2, _refusalsInARow), LongestPauseInPolls);
        _refusalsInARow++;
        _nextSubmission = DateTime.UtcNow + (_options.Poll * pauseInPolls);
        if (refusal == Refusal.Unanswered)
        {
            _silentSince ??= DateTime.UtcNow;
        }

        if (refusal == Refusal.Other)
        {
            LoseAll(tasks, messageWithAdvice);
        }
        else if (refusal == Refusal.Unanswered && HasBeenSilentTooLong)
        {
            LoseAll(tasks, message);
        }
        else
        {
            WaitToTryAgain(submission, refusal, message);
        }
    }

    private void LoseAll(RemoteTask[] tasks, string cause)
    {
        foreach (var task in tasks)
        {
            Lose(task, cause);
        }
    }

    private void WaitToTryAgain(Submission submission, Refusal refusal, string message)
    {
        if (refusal == Refusal.Unanswered)
        {
            _unanswered = submission;
            _nextPoll = _nextSubmission;
        }

        var first = submission.Tasks[0];
        if (_refusalsInARow == 1 || refusal != _lastRefusal)
        {
            _notify(new TaskWarning(first.Task, $"{message}; waiting to try again"));
        }
        else
        {
            ShowNote(first, message);
        }

        _lastRefusal = refusal;
    }

    /// <summary>The tasks of one sbatch call, and the name that their jobs share.</summary>
    private sealed record Submission(string Name, RemoteTask[] Tasks);
}
