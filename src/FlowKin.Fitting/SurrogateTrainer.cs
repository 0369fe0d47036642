using FlowKin.Flows;
using FlowKin.Numerics;
using FlowKin.Training;

namespace FlowKin.Fitting;

/// <summary>Simulates from a training distribution, and trains a conditional flow on the cells as they come.</summary>
/// <param name="Cells">How many are simulated in all.</param>
public sealed record SurrogateTrainer(int Steps, long Cells, TrainingDevice Device)
{
    private const int CellsPerExample = 2048;
    private const int HeldOutExamples = 128;
    private const int Depth = 3;

    /// <summary>
    /// For one flow that serves several conditions. Their regions overlap, so the work grows far more slowly than their
    /// number.
    /// </summary>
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
        var cells = draws.SelectMany(draw => simulator.Cells(draw, count: 8, random));
        var scale = simulator.Scale.StandardisedOn(cells);
        var features = Array.ConvertAll(draws, draw => simulator.Model.Features(draw));
        var start = InitialFlows.Conditional(scale, features, width, Depth, components, random);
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
        var draws = Sample(distribution, random);
        var features = Array.ConvertAll(draws, draw => simulator.Model.Features(draw));
        var start = InitialFlows.Recentred(flow, features);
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
        TrainingExample SimulateOne(Rng pieceRandom)
        {
            var parameters = distribution.Draw(pieceRandom);
            var cells = simulator.Cells(parameters, CellsPerExample + TrainingExample.PlacingCells, pieceRandom);
            var features = simulator.Model.Features(parameters);
            return TrainingExample.FromCells(features, cells, start.Scale, simulator.Integers);
        }

        TrainingExample[] Simulate(int count)
        {
            var seed = random.Bits();
            return workshop.Map(count, index => SimulateOne(Rng.ForPiece(seed, index)));
        }

        var examples = (int)Math.Max(Cells / CellsPerExample, 1);
        var schedule = new Schedule(Steps, examples, LearningRate: learningRate);
        var trainer = new FlowTrainer(Device, workshop.Progress, workshop.Checkpoints);
        var heldOut = Simulate(HeldOutExamples);
        return trainer.Train(start, schedule, Simulate, heldOut, random);
    }
}

/// <summary>
/// A flow that stands in for a simulator's likelihood, the region in which it may, and how far it is believed.
/// </summary>
public sealed record Surrogate(Flow Flow, TrainingRegion Region, Widening Widening);
