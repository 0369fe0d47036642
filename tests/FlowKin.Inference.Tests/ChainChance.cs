using FlowKin.Inference.Chains;
using FlowKin.Inference.Diagnostics;

namespace FlowKin.Inference.Tests;

/// <summary>Assertions about a Markov chain's draws, which are not independent.</summary>
internal static class ChainChance
{
    private const int Batches = 50,
        EffectiveDrawsPerBatch = 20;

    /// <summary>
    /// Student's test on batch means. The effective size must be enough to make them independent, so a chain that
    /// sticks fails.
    /// </summary>
    public static void HasMean(Chain chain, Func<double[][], double> quantity, double expected)
    {
        double[] values = [.. chain.Draws.Select(quantity)];
        Assert.InRange(Convergence.Of([values]).BulkEss, Batches * EffectiveDrawsPerBatch, double.MaxValue);
        Chance.HasMean(values.Chunk(values.Length / Batches).Select(batch => batch.Average()), expected);
    }

    public static void HasMoments(Chain chain, Func<double[][], double> quantity, double mean, double variance)
    {
        HasMean(chain, quantity, mean);
        HasMean(chain, draw => Math.Pow(quantity(draw) - mean, 2), variance);
    }
}
