using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record McmcParameters
{
    [Description("Kept draws in each chain.")]
    [Range(100, 10_000_000)]
    public int Samples { get; init; } = 10_000;

    [Description("Each starts from its own search.")]
    [Range(2, 64)]
    public int Chains { get; init; } = 4;

    [Description("Sweeps that adapt the sampler, and are not kept.")]
    [Range(0, 10_000_000)]
    public int WarmUp { get; init; } = 6000;

    [Description("Sweeps for each kept draw. Raise it if the chains have not converged.")]
    [Range(1, 1000)]
    public int Thinning { get; init; } = 3;
}
