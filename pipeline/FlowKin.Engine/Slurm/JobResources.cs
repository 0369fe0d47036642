namespace FlowKin.Engine.Slurm;

/// <summary>What one job asks of Slurm. None of it enters a key. What is null is left to the cluster.</summary>
public sealed record JobResources(string? Partition, string? Account, string Time, string Memory, int Cpus, int Gpus);
