using System.Diagnostics;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Measures;

/// <summary>Times a short chain of each kind. It is the only task whose output differs from run to run.</summary>
internal sealed record MeasureCost(
    Precalibration Abc,
    IReadOnlyList<ConditionSettings> Conditions,
    StoredFlows Flows,
    int Thinning
) : FitWork, IMakes<StoredCost>
{
    private const int AbcSteps = 200;
    private const int FlowDraws = 5000;

    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var conditions = Conditions.Select(condition => condition.Load(context));
        var posterior = new Posterior([.. conditions], Flows.Surrogates(context));

        // The flow's time includes its search and warm-up, and ABC's does not.
        var flowLength = new ChainLength(Candidates: 100, WarmUp: 1000, FlowDraws, Thinning);
        var clock = Stopwatch.StartNew();
        var chain = posterior.Sample(flowLength, random);
        var flowSeconds = clock.Elapsed.TotalSeconds;

        var shortAbc = Abc with { Steps = AbcSteps };
        clock.Restart();
        shortAbc.Continue(posterior.Conditions, chain.Draws[^1], random, workshop.Progress);
        var abcSeconds = clock.Elapsed.TotalSeconds;

        context.WriteJson("cost", new Seconds(Abc: abcSeconds / AbcSteps, Flow: flowSeconds / FlowDraws));
    }

    /// <summary>For each sample.</summary>
    internal sealed record Seconds(double Abc, double Flow);
}

internal sealed class StoredCost : TypedInput
{
    public MeasureCost.Seconds Read(TaskContext context) => In(context).ReadJson<MeasureCost.Seconds>("cost");
}
