using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Training;

namespace FlowKin.Stages.Parameters;

internal sealed record TrainingParameters
{
    [Description("Where to train. cuda needs a build made with --cuda, and is untested.")]
    public TrainingDevice Device { get; init; } = TrainingDevice.Auto;

    [Description("Of the optimiser.")]
    [Range(10, 10_000_000)]
    public int Steps { get; init; } = 1000;

    [Description("How many are simulated to train on.")]
    [Range(1e5, 1e11)]
    public long Cells { get; init; } = 8_000_000;

    [Description("Of each of the three hidden layers.")]
    [Range(8, 512)]
    public int Width { get; init; } = 48;

    [Description("Of the mixture that forms the flow's transform.")]
    [Range(2, 64)]
    public int Components { get; init; } = 12;
}
