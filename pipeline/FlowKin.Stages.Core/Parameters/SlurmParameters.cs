using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record SlurmParameters : SlurmStageParameters
{
    [Description(
        "Other resources for single stages: compare, abc, train, refine, law, mcmc, grid, check or calibrate. "
            + "What is unset there is taken from this section."
    )]
    public IReadOnlyDictionary<string, SlurmStageParameters> Stages { get; init; } =
        new Dictionary<string, SlurmStageParameters>();

    [Description("How often a job that failed, was cancelled, timed out or vanished is submitted again.")]
    [Range(0, 20)]
    public int Retries { get; init; } = 2;

    [Description("Between two calls of squeue.")]
    [Range(1, 3600)]
    public int PollSeconds { get; init; } = 15;

    [Description("How long a file that one node wrote may take to appear on another.")]
    [Range(0, 3600)]
    public int FileLatencySeconds { get; init; } = 60;
}

internal record SlurmStageParameters
{
    [Description("Unset, it is the cluster's default.")]
    public string? Partition { get; init; }

    [Description("Unset, it is your default.")]
    public string? Account { get; init; }

    [Description(
        "For each job, as sbatch takes it: minutes, hours:minutes:seconds or days-hours. Unset, it is an hour."
    )]
    public string? Time { get; init; }

    [Description("For each job, as sbatch takes it; or none, where the site forbids asking. Unset, it is 3G.")]
    public string? Memory { get; init; }

    [Description("In place of memory.")]
    public string? MemoryPerCpu { get; init; }

    [Description("The quality of service.")]
    public string? Qos { get; init; }

    [Description("Features that the nodes must have.")]
    public string? Constraint { get; init; }

    [Description("A reservation to run in.")]
    public string? Reservation { get; init; }

    [Description("Such as a100, beside gpus.")]
    public string? GpuType { get; init; }

    [Description("Further options for sbatch, each as --name or --name=value. A stage's are added to the section's.")]
    public IReadOnlyList<string> Options { get; init; } = [];

    [Description("For each job. Unset, it is 2.")]
    [Range(1, 1024)]
    public int? Cpus { get; init; }

    [Description("For each job. Only train, refine and calibrate can use one, in a build made with --cuda.")]
    [Range(0, 16)]
    public int? Gpus { get; init; }
}
