namespace FlowKin.Engine.Slurm;

/// <summary>A task that waits for, or has, a Slurm job.</summary>
/// <param name="Done">Called once, with the artifact or with what went wrong.</param>
internal sealed record RemoteTask(TaskNode Task, Batch.Ticket Ticket, JobResources Resources, Action<Artifact?, Exception?> Done)
{
    public Batch.Job? Job { get; set; }

    /// <summary>How many of its jobs were lost or refused.</summary>
    public int Losses { get; set; }

    /// <summary>When squeue first showed its job as over.</summary>
    public DateTime? Ended { get; set; }
}
