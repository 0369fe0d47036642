using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record RefineParameters
{
    [Description("The most rounds of further training.")]
    [Range(0, 20)]
    public int Rounds { get; init; } = 4;

    [Description("The flow error to reach at the posterior, in nats a cell.")]
    [Range(1e-6, 1.0)]
    public double FlowError { get; init; } = 3e-5;

    [Description("Of the optimiser, in each round.")]
    [Range(10, 10_000_000)]
    public int Steps { get; init; } = 700;

    [Description("How many are simulated in each round, for each condition.")]
    [Range(1e5, 1e11)]
    public long Cells { get; init; } = 16_000_000;
}
