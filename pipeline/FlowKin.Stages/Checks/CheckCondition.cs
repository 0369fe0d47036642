using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using Distance = FlowKin.Stages.Stored.ConditionCheck.Distance;

namespace FlowKin.Stages.Checks;

/// <summary>Holds one condition's cells, and its flow, against fresh simulations from the posterior.</summary>
/// <param name="Index">Its place among the conditions of the fit.</param>
internal sealed record CheckCondition(CheckParameters Check, ConditionSettings Condition, int Index) : FitWork
{
    private const int ErrorDraws = 16, PredictiveDraws = 100, PredictiveCells = 2000;
    private const double Chance = 0.01;

    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var (condition, surrogate) = (Condition.Load(context), SurrogateFiles.Read(context.Input("flows"), Index));
        double[][] all = [.. Condition.LoadChains(context).SelectMany(chain => chain)];
        var draws = ConditionSettings.Spaced(all, PredictiveDraws);
        var accuracy = FlowAccuracy.Measure(surrogate.Flow, condition.Simulator, ConditionSettings.Spaced(all, ErrorDraws), Check.Cells / ErrorDraws, random.Bits(), workshop);
        workshop.Progress(0.8);

        var cells = condition.SortedCells;
        double[] simulated = [.. draws.SelectMany(draw => condition.Simulator.Cells(draw, PredictiveCells, random)).Order()];
        var likelihood = new ConditionLikelihood(condition, surrogate.Flow);
        var strays = draws.Select(draw => likelihood.StrayShares(draw)).ToArray();
        context.WriteTable("simulated", new Table().With("reading", simulated, "a.u."));
        context.WriteJson("check", new ConditionCheck(
            new(KolmogorovSmirnov.DistanceFromMeasured(cells, simulated), KolmogorovSmirnov.CriticalDistance(cells.Length, simulated.Length, Chance)),
            BetweenReplicates(context, surrogate.Widening),
            context.HasInput("control") ? Above(cells, Condition.LoadControl(context)) : null,
            accuracy.Mean,
            accuracy.StandardError,
            surrogate.Widening,
            strays.Average(shares => shares.Dim),
            strays.Average(shares => shares.Bright),
            new Posterior([condition], [surrogate]).PressedCoordinates(0, all),
            draws));
    }

    private static Distance Above(double[] cells, double[] control)
    {
        var percentiles = new Bins([.. Enumerable.Range(1, 99).Select(level => control[(int)((long)level * control.Length / 100)])]);
        double gap = 0;
        var excess = percentiles.Tally(control).Zip(percentiles.Tally(cells), (own, other) => gap += (own / control.Length) - (other / cells.Length)).Max();
        return new(excess, KolmogorovSmirnov.CriticalDistance(cells.Length, control.Length, Chance));
    }

    /// <summary>The posterior treats the cells as that many times fewer, and so allows for that much more scatter.</summary>
    private Distance? BetweenReplicates(TaskContext context, Widening widening)
    {
        var role = Roles.Of(Condition.Name) + "cells";
        double[][] replicates = [.. CellTable.Replicates(context, role).Zip(CellTable.Readings(context, role)).GroupBy(cell => cell.First, cell => cell.Second).Select(own => own.Order().ToArray())];
        var pairs = replicates.SelectMany((first, index) => replicates.Take(index).Select(second => (first, second))).ToArray();
        return pairs
            .Select(pair => new Distance(
                KolmogorovSmirnov.Distance(pair.first, pair.second), Math.Sqrt(widening.Factor) * KolmogorovSmirnov.CriticalDistance(pair.first.Length, pair.second.Length, Chance / pairs.Length)))
            .MaxBy(distance => distance.Ks / distance.Allowed);
    }
}
