using FlowKin.Engine.Slurm;

namespace FlowKin.Engine;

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
