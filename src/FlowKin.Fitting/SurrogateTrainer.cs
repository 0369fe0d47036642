using FlowKin.Flows;
using FlowKin.Numerics;
using FlowKin.Training;

namespace FlowKin.Fitting;

/// <summary>Simulates from a training distribution, and trains a conditional flow on the cells as they come.</summary>
/// <param name="Cells">How many are simulated in all.</param>
public sealed record SurrogateTrainer(int Steps, long Cells, TrainingDevice Device)
{
    private const int CellsPerExample = 2048,
        HeldOutExamples = 128,
        Depth = 3;

    /// <summary>For one flow that serves several conditions. Their regions overlap, so the work grows far more slowly than their number.</summary>
    public SurrogateTrainer For(int conditions)
    {
        var factor = Math.Min(Math.Sqrt(conditions), 6);
        return this with { Steps = (int)(factor * Steps), Cells = (long)(factor * Cells) };
    }

    public TrainedFlow Train(
        CellSimulator simulator,
        TrainingDistribution distribution,
        int width,
        int components,
        Rng random,
        Workshop workshop
    )
    {
        var draws = Sample(distribution, random);
        var scale = simulator.Scale.StandardisedOn(draws.SelectMany(draw => simulator.Cells(draw, 8, random)));
        var start = InitialFlows.Conditional(
            scale,
            [.. draws.Select(draw => simulator.Model.Features(draw))],
            width,
            Depth,
            components,
            random
        );
        return Run(start, simulator, distribution, learningRate: 6e-3, random, workshop);
    }

    /// <summary>Goes on from a trained flow, over a new distribution.</summary>
    public TrainedFlow Continue(
        Flow flow,
        CellSimulator simulator,
        TrainingDistribution distribution,
        Rng random,
        Workshop workshop
    )
    {
        var start = InitialFlows.Recentred(
            flow,
            [.. Sample(distribution, random).Select(draw => simulator.Model.Features(draw))]
        );
        return Run(start, simulator, distribution, learningRate: 1.5e-3, random, workshop);
    }

    private static double[][] Sample(TrainingDistribution distribution, Rng random) =>
        [.. Enumerable.Range(0, 512).Select(_ => distribution.Draw(random))];

    private TrainedFlow Run(
        Flow start,
        CellSimulator simulator,
        TrainingDistribution distribution,
        double learningRate,
        Rng random,
        Workshop workshop
    )
    {
        TrainingExample[] Simulate(int count)
        {
            var seed = random.Bits();
            return workshop.Map(count, index =>
            {
                var own = Rng.ForPiece(seed, index);
                var parameters = distribution.Draw(own);
                var cells = simulator.Cells(parameters, CellsPerExample + TrainingExample.PlacingCells, own);
                return TrainingExample.FromCells(
                    simulator.Model.Features(parameters),
                    cells,
                    start.Scale,
                    simulator.Integers
                );
            });
        }

        var schedule = new Schedule(Steps, (int)Math.Max(Cells / CellsPerExample, 1), LearningRate: learningRate);
        return new FlowTrainer(Device, workshop.Progress, workshop.Checkpoints).Train(
            start,
            schedule,
            Simulate,
            Simulate(HeldOutExamples),
            random
        );
    }
}

/// <summary>A flow that stands in for a simulator's likelihood, the region in which it may, and how far it is believed.</summary>
public sealed record Surrogate(Flow Flow, TrainingRegion Region, Widening Widening);
