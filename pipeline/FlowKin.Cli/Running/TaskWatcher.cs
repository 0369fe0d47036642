using FlowKin.Cli.Progress;
using FlowKin.Engine;

namespace FlowKin.Cli.Running;

/// <summary>
/// Shows the engine's events as progress, and keeps the outcomes. A task that never started is not shown.
/// </summary>
internal sealed class TaskWatcher(ProgressDisplay display) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly HashSet<TaskNode> _started = [];
    private readonly List<TaskOutcome> _outcomes = [];
    private bool _closed;

    /// <summary>Read it once the run has ended.</summary>
    public IReadOnlyList<TaskOutcome> Outcomes => _outcomes;

    public void Observe(RunEvent happened)
    {
        lock (_gate)
        {
            if (!_closed)
            {
                Show(happened, happened.Task.ToString());
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            if (!_closed)
            {
                _closed = true;
                display.Dispose();
            }
        }
    }

    private void Show(RunEvent happened, string name)
    {
        switch (happened)
        {
            case TaskStarted start:
                _started.Add(start.Task);
                display.Begin(name, start.Reason);
                break;
            case TaskProgressed step:
                display.Advance(name, step.Fraction, step.Note);
                break;
            case TaskWarning warning:
                display.Warn(warning.Message);
                break;
            case TaskFinished { Record: var record }:
                _outcomes.Add(record.Status);
                if (_started.Contains(happened.Task))
                {
                    display.End(name, Describe(record));
                }

                break;
        }
    }

    private static string Describe(TaskRecord record) =>
        record.Status == TaskOutcome.Ran
            ? $"done in {Wording.Duration(TimeSpan.FromSeconds(record.Seconds))}"
            : RunSummary.Spell(record.Status);
}
