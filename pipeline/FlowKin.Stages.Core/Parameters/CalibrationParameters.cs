using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record CalibrationParameters
{
    [Description("How many experiments are simulated and fitted, at each size.")]
    [Range(10, 100_000)]
    public int Datasets { get; init; } = 200;

    [Description("The sizes: cells in each condition.")]
    [MinLength(1)]
    public IReadOnlyList<int> Cells { get; init; } = [2048, 32_768];

    [Description("The one flow that serves all of a condition's data sets.")]
    public TrainingParameters Training { get; init; } =
        new()
        {
            Steps = 4000,
            Cells = 60_000_000,
            Width = 64,
            Components = 16,
        };

    [Description("Whether each fit is widened for its measured errors, as a real one is.")]
    public bool Widen { get; init; } = true;

    [Description(
        "How many further experiments the forward simulator grows, to be fitted from FCS files through the "
            + "whole pipeline."
    )]
    [Range(0, 1000)]
    public int ForwardExperiments { get; init; }

    [Description(
        "How many such experiments have sizes, lasting differences and dark cells, to test the verdict on "
            + "switching. Unset, it is datasets under an exact law, and 0 under flows."
    )]
    [Range(0, 10_000)]
    public int? SwitchingExperiments { get; init; }

    [Description(
        "How many time courses are grown and fitted. Unset, it is half of datasets if the experiment has a "
            + "course, and else 0."
    )]
    [Range(0, 10_000)]
    public int? CourseExperiments { get; init; }

    [Description(
        "How many experiments with replicates test the contrasts. Unset, it is datasets if there is a baseline "
            + "and an exact law, and else 0."
    )]
    [Range(0, 10_000)]
    public int? ContrastExperiments { get; init; }

    [Description(
        "How many courses with wash-outs test the verdicts on switching and memory. Unset, it is half of datasets "
            + "if any sample has a washout above 0, and else 0."
    )]
    [Range(0, 10_000)]
    public int? WashoutExperiments { get; init; }

    [Description("How many steady tubes with two peaks test that slow switching is told from two strains.")]
    [Range(0, 10_000)]
    public int TwoPeakExperiments { get; init; }
}
