using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Fitting.Posteriors;
using FlowKin.Stages.Fits;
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

internal sealed record McmcParameters
{
    [Description(
        "Kept draws in each chain. Unset: 1,000. In a joint chain, 4,000 under an exact law and the paper's 10,000 "
            + "under a flow."
    )]
    [Range(100, 10_000_000)]
    public int? Samples { get; init; }

    [Description("For each condition. They start apart, and must agree.")]
    [Range(2, 64)]
    public int Chains { get; init; } = 4;

    [Description(
        "Steps that adapt the sampler, and are not kept. Unset: 700 for each parameter. In a joint chain, 3,000 "
            + "under an exact law and 6,000 under a flow."
    )]
    [Range(0, 10_000_000)]
    public int? WarmUp { get; init; }

    [Description(
        "Steps for each kept draw, to begin with. A condition that has not converged goes on with more. In a joint "
            + "chain it stays as given; unset, it is there 3 under a flow, and from 1 to 6 under an exact law."
    )]
    [Range(1, 1000)]
    public int? Thinning { get; init; }

    public SamplingSettings OfOneCondition() => new(Chains, Samples!.Value, WarmUp, Thinning);

    /// <summary>
    /// This section is then the joint chain's. A condition's own chains serve its rivals, and test its β.
    /// </summary>
    public SamplingSettings BesideAJointChain() =>
        new(Chains, Math.Min(Samples!.Value, new SamplingSettings().Samples));

    public ChainSettings OfOneChain() => new(Samples!.Value, WarmUp, Thinning);
}

internal sealed record CheckParameters
{
    [Description(
        "How many are simulated for each condition to measure the error of a flow that has no exact law to "
            + "judge it. Its noise is about 25/cells. A fiftieth as many trace what is inherited."
    )]
    [Range(1e5, 1e9)]
    public int Cells { get; init; } = 6_000_000;
}
