using FlowKin.Engine.Scheduling;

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

        var run = new PipelineRun(new RunPlan(graph, graph.Needed(options.Stages), options.OutFolder, readOnly: false), options, cancellation);
        run.Begin();
        return run;
    }

    /// <summary>What a run would do, and why. Nothing is written.</summary>
    public static IReadOnlyList<TaskPreview> Preview(TaskGraph graph, RunOptions options) =>
        new DryRun(new RunPlan(graph, graph.Needed(options.Stages), options.OutFolder, readOnly: true)).Preview();
}
