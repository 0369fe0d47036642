using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Inference;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Reproduction;

/// <summary>A flow's error at each of some draws from its prior, in nats a cell.</summary>
/// <param name="FromExactLaw">Null except for Model 1.</param>
internal sealed record FlowErrors(double[][] Draws, double[] FromSimulations, double[]? FromExactLaw)
{
    private const int DrawCount = 50;

    public static FlowErrors Measure(
        Flow flow,
        CellSimulator simulator,
        Prior prior,
        int cellsEach,
        Rng random,
        Workshop workshop
    )
    {
        double[][] draws = [.. Enumerable.Range(0, DrawCount).Select(_ => prior.Draw(random))];
        var accuracy = FlowAccuracy.Measure(flow, simulator, draws, cellsEach, random.Bits(), workshop);
        if (simulator.Model is not RegularModel)
        {
            return new FlowErrors(draws, accuracy.Errors, FromExactLaw: null);
        }

        var fromExactLaw = Array.ConvertAll(draws, draw =>
            DivergenceFromExactLaw(flow.At(simulator.Model.Features(draw)), production: Math.Exp(draw[0]))
        );
        return new FlowErrors(draws, accuracy.Errors, fromExactLaw);
    }

    /// <summary>Count by count, or for a large β in runs of counts far shorter than its Poisson spread.</summary>
    private static double DivergenceFromExactLaw(FlowDistribution flow, double production)
    {
        var runLength = (long)Math.Max(Math.Sqrt(production) / 20, 1);
        var highestCount = (2 * production) + (12 * Math.Sqrt(production)) + 20;
        var runs = (int)(highestCount / runLength);
        long[] runStarts = [.. Enumerable.Range(0, runs).Select(run => run * runLength)];

        var exact = new double[runs];
        for (var run = 0; run < runs; run++)
        {
            var atStart = ExactResults.RegularProbability(runStarts[run], production);
            var atEnd = ExactResults.RegularProbability(runStarts[run] + runLength - 1, production);
            exact[run] = (atStart + atEnd) / 2;
        }

        var bins = new Bins([.. runStarts.Skip(1).Select(count => count - 0.5)]);
        return FlowError.Divergence(exact, flow.Masses(bins));
    }
}
