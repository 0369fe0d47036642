using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record CheckParameters
{
    [Description("How many are simulated for each condition to measure the flow's error. Its noise is about 25/cells. Half as many trace what is inherited.")]
    [Range(1e5, 1e9)]
    public int Cells { get; init; } = 6_000_000;
}
