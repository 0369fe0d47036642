using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>Measures how far to widen each tube's exact law in a joint chain.</summary>
internal sealed record PrepareLaws(JointTubes Joint) : FitWork, IMakes<StoredLaws>
{
    /// <summary>If given, the laws are widened just as these flows are, but for the flows' own error.</summary>
    public StoredFlows? AsFlows { get; init; }

    public override string Stage => "law";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        LawSource[] laws =
        [
            .. Joint.Verdicts.Select(verdict => new LawSource(verdict.Response(context, sample: 0), Widening.None)),
        ];
        var widenings = AsFlows is null
            ? LawPilot.Run(Joint.Posterior(context, laws), random, workshop)
            : AsFlows.Surrogates(context).Select(flow => flow.Widening with { Flow = 0 });
        StoredLaws.Write(context, [.. laws.Zip(widenings, (law, widening) => law with { Widening = widening })]);
    }
}
