using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Checks;

/// <summary>Holds one condition's cells, and its flow, against fresh simulations from the posterior.</summary>
/// <param name="Index">Its place among the conditions of the fit.</param>
internal sealed record CheckCondition(CheckParameters Check, ConditionSettings Condition, int Index) : FitWork
{
    private const int ErrorDraws = 16, PredictiveDraws = 100, PredictiveCells = 2000;

    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var (condition, surrogate) = (Condition.Load(context), RefinedFlows.Read(context, Index));
        double[][] draws = [.. Condition.LoadChains(context).SelectMany(chain => chain)];
        double[][] Spaced(int count) => [.. Enumerable.Range(0, count).Select(index => draws[(int)((long)index * draws.Length / count)])];

        var accuracy = FlowAccuracy.Measure(surrogate.Flow, condition.Simulator, Spaced(ErrorDraws), Check.Cells / ErrorDraws, random.Bits(), workshop);
        workshop.Progress(0.8);
        double[] simulated = [.. Spaced(PredictiveDraws).SelectMany(draw => condition.Simulator.Cells(draw, PredictiveCells, random)).Order()];
        var likelihood = new ConditionLikelihood(condition, surrogate.Flow);
        var strays = Spaced(PredictiveDraws).Select(draw => likelihood.StrayShares(draw)).ToArray();
        context.WriteTable("simulated", new Table().With("reading", simulated, "a.u."));
        context.WriteJson("check", new ConditionCheck(
            KolmogorovSmirnov.DistanceFromMeasured(condition.SortedCells, simulated),
            accuracy.Mean,
            accuracy.StandardError,
            strays.Average(shares => shares.Dim),
            strays.Average(shares => shares.Bright),
            new Posterior([condition], [surrogate]).PressedCoordinates(0, draws),
            Spaced(PredictiveDraws)));
    }
}
