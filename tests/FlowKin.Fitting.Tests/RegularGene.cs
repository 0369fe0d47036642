using FlowKin.Inference;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Training;

namespace FlowKin.Fitting.Tests;

/// <summary>Model 1, whose likelihood is known exactly, with a flow trained near β = e^5.</summary>
internal static class RegularGene
{
    public static readonly CellSimulator Counter = CellSimulator.OfCounts(
        KineticModel.Of(ModelKind.Regular, Division.Symmetric, Sampling.Lineage, Clock.PerCycle)
    );

    public static readonly Prior Prior = new([new(5, 1, 0, 10)]);

    public static readonly SurrogateTrainer Trainer = new(Steps: 400, Cells: 2_000_000, TrainingDevice.Cpu);

    public static readonly Surrogate Surrogate = Train(Counter, 4.7, 5.3);

    public static Surrogate Train(CellSimulator simulator, double lowest, double highest)
    {
        var distribution = TrainingDistribution.EvenOver(new Box([lowest], [highest]), simulator.Model, Prior);
        return new(
            Trainer.Train(simulator, distribution, width: 16, components: 8, new Rng(1), Workshop.Serial).Flow,
            distribution.Region,
            Widening.None
        );
    }

    public static Condition Cells(double logBeta, int count, Rng random) =>
        new(Counter, Prior, Counter.Cells([logBeta], count, random));

    public static (double Mean, double Sd) ExactPosterior(Condition condition, double near)
    {
        var tally = condition.SortedCells.CountBy(cell => (long)cell).ToArray();
        double[] grid = [.. Enumerable.Range(-200, 401).Select(step => near + (step * 2e-4))];
        double[] logs =
        [
            .. grid.Select(at =>
                Prior.Parameters[0].DensityLn(at)
                + tally.Sum(cell => cell.Value * Math.Log(ExactResults.RegularProbability(cell.Key, Math.Exp(at))))
            ),
        ];
        double[] weights = [.. logs.Select(log => Math.Exp(log - logs.Max()))];
        var mean = grid.Zip(weights, (at, weight) => at * weight).Sum() / weights.Sum();
        return (
            mean,
            Math.Sqrt(grid.Zip(weights, (at, weight) => (at - mean) * (at - mean) * weight).Sum() / weights.Sum())
        );
    }
}
