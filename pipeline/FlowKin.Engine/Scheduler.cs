using FlowKin.Engine.Scheduling;
using FlowKin.Engine.Slurm;

namespace FlowKin.Engine;

public static class Scheduler
{
    internal const string CachedReason = "up to date";

    /// <summary>Starts every task that is ready, across stages, and returns.</summary>
    /// <exception cref="InputException">The store has a newer format, or there are no jobs.</exception>
    public static PipelineRun Start(TaskGraph graph, RunOptions options, CancellationToken cancellation = default)
    {
        if (options.Jobs < 1)
        {
            throw new InputException($"--jobs is {options.Jobs}, but must be at least 1.");
        }

        var plan = new RunPlan(graph, graph.Needed(options.Stages), options.OutFolder, readOnly: false);
        var run = new PipelineRun(plan, options, cancellation);
        run.Begin();
        return run;
    }

    /// <summary>What a run would do, and why. Nothing is written.</summary>
    public static IReadOnlyList<TaskPreview> Preview(TaskGraph graph, RunOptions options)
    {
        var plan = new RunPlan(graph, graph.Needed(options.Stages), options.OutFolder, readOnly: true);
        return new DryRun(plan).Preview();
    }
}

/// <param name="OutFolder">Holds store/ and run.json.</param>
/// <param name="Jobs">The most threads that are busy at once. It never affects a result.</param>
public sealed record RunOptions(string OutFolder, int Jobs)
{
    /// <summary>Only these stages and what they need; null for all.</summary>
    public IReadOnlyCollection<string>? Stages { get; init; }

    /// <summary>Null to run every task here.</summary>
    public SlurmOptions? Slurm { get; init; }

    /// <summary>Called from worker threads, one event at a time.</summary>
    public Action<RunEvent>? Observer { get; init; }
}

/// <param name="Key">Null while an input is still to be made.</param>
public sealed record TaskPreview(TaskNode Task, PreviewState State, string Reason, string? Key);

public enum PreviewState
{
    Cached,

    WillRun,

    /// <summary>It is unchanged itself, and runs only if the output of a task above it changes.</summary>
    MayRun,
}
