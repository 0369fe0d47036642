using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record SlurmParameters : SlurmStageParameters
{
    [Description("Other resources for single stages: abc, train, refine, mcmc, grid, check or calibrate. What is unset there is taken from this section.")]
    public IReadOnlyDictionary<string, SlurmStageParameters> Stages { get; init; } = new Dictionary<string, SlurmStageParameters>();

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
