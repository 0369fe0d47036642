using System.Diagnostics;
using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Numerics;
using FlowKin.Training;
using MathNet.Numerics.Statistics;

namespace FlowKin.Benchmarks;

/// <summary>
/// Flow error against training time on one core, for histograms and for plain pairs of one cell and one θ.
/// </summary>
internal static class TrainingBenchmark
{
    public static void Run()
    {
        var (simulator, region, random) = (Yeast.Simulator, TrainingDistribution.OfPrior(Yeast.Region), new Rng(1));
        double[][] points = [.. Enumerable.Range(0, 31).Select(_ => region.Draw(random))];
        void Measure(string name, Func<Flow> train)
        {
            var clock = Stopwatch.StartNew();
            var flow = train();
            clock.Stop();
            var errors = FlowAccuracy.Measure(flow, simulator, points, 200_000, 2, Workshop.Serial).Errors;
            Console.WriteLine($"{name}: {clock.Elapsed.TotalSeconds:F1} s, median flow error {errors.Median():0.0e0}");
        }

        foreach (var steps in new[] { 500, 1000 })
        {
            Measure($"histograms, {8000 * steps:N0} cells in {steps} steps", () =>
                new SurrogateTrainer(steps, 8000L * steps, TrainingDevice.Cpu)
                    .Train(simulator, region, 48, 12, random, Workshop.Serial)
                    .Flow
            );
        }

        Measure("plain pairs, 4,000,000 cells in 4000 steps", () =>
        {
            var scale = simulator.Scale.StandardisedOn(points.SelectMany(point => simulator.Cells(point, 64, random)));
            TrainingExample[] Pairs(int count) =>
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(_ => region.Draw(random))
                        .Select(point => Pair(point, simulator.Cells(point, 1, random)[0], scale)),
                ];
            var start = InitialFlows.Conditional(
                scale,
                [.. points.Select(point => simulator.Model.Features(point))],
                48,
                3,
                12,
                random
            );
            return new FlowTrainer(TrainingDevice.Cpu, _ => { })
                .Train(start, new Schedule(4000, 4_000_000, BatchSize: 1000), Pairs, Pairs(128), random)
                .Flow;
        });
    }

    /// <summary>One cell in a narrow bin, whose loss is the cell's negative log-density.</summary>
    public static TrainingExample Pair(double[] parameters, double cell, IntensityScale scale) =>
        new(
            Yeast.Simulator.Model.Features(parameters),
            [(float)scale.ToStandard(cell) - 0.01f, (float)scale.ToStandard(cell) + 0.01f],
            [0, 1, 0]
        );
}
