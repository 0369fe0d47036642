using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal record SlurmStageParameters
{
    [Description("Unset, it is the cluster's default.")]
    public string? Partition { get; init; }

    [Description("Unset, it is your default.")]
    public string? Account { get; init; }

    [Description("For each job, as sbatch takes it: minutes, hours:minutes:seconds or days-hours. Unset, it is an hour.")]
    public string? Time { get; init; }

    [Description("For each job, as sbatch takes it. Unset, it is 3G.")]
    public string? Memory { get; init; }

    [Description("For each job. Unset, it is 2.")]
    [Range(1, 1024)]
    public int? Cpus { get; init; }

    [Description("For each job. Only train, refine and calibrate can use one, in a build made with --cuda.")]
    [Range(0, 16)]
    public int? Gpus { get; init; }
}
