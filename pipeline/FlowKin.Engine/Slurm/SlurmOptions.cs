namespace FlowKin.Engine.Slurm;

/// <param name="ResourcesOf">Null for a task that stays local.</param>
/// <param name="Worker">
/// A command that, given the path of a batch file, plans the same graph and calls <see cref="SlurmWorker.Run"/>.
/// </param>
/// <param name="Plan">What that command needs to plan it. It is kept in the batch file.</param>
public sealed record SlurmOptions(Func<TaskNode, JobResources?> ResourcesOf, IReadOnlyList<string> Worker, string Plan)
{
    /// <summary>How often a lost job is submitted again.</summary>
    public int Retries { get; init; } = 2;

    /// <summary>The time between two calls of squeue.</summary>
    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>How long a file that one node wrote may take to appear on another.</summary>
    public TimeSpan FileLatency { get; init; } = TimeSpan.FromSeconds(60);
}

/// <summary>What one job asks of Slurm. None of it enters a key. What is null is left to the cluster.</summary>
public sealed record JobResources(string? Partition, string? Account, string Time, string Memory, int Cpus, int Gpus)
{
    /// <summary>The value of Memory that asks for none.</summary>
    internal const string NoMemory = "none";

    internal string? GpuType { get; init; }

    /// <summary>Further options for sbatch, a line each, so that equal requests are equal records.</summary>
    internal string Options { get; init; } = "";
}
