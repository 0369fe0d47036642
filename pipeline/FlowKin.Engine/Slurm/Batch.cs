namespace FlowKin.Engine.Slurm;

/// <summary>batch.json: the tasks of one sbatch call, by their index in its array.</summary>
internal sealed record Batch(int Format, string OutFolder, string Plan, int Cpus, double FileLatencySeconds, IReadOnlyList<Batch.Ticket> Tickets)
{
    /// <param name="Inputs">The key of each task that it needs, by stage/name.</param>
    internal sealed record Ticket(string Stage, string Name, string Key, IReadOnlyDictionary<string, string> Inputs);

    /// <summary>Where a key's job is, for a restarted run to find.</summary>
    /// <param name="Name">The batch's folder, which is also the job's name in Slurm.</param>
    /// <param name="Id">As squeue and scancel write it: 123, or 123_4 in an array.</param>
    internal sealed record Job(string Name, int Index, string Id);

    /// <summary>The task itself threw, so another try would be no use.</summary>
    internal sealed record Fault(string Message, bool IsBadInput);
}
