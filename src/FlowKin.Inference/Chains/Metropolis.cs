using FlowKin.Numerics;

namespace FlowKin.Inference.Chains;

/// <summary>The Metropolis rule: a move is taken with the probability min(1, new density / old density).</summary>
internal static class Metropolis
{
    /// <summary>The logarithm of a uniform draw is minus an exponential one.</summary>
    /// <param name="gain">How much the move would raise the logarithm of the density.</param>
    public static bool Accepts(double gain, Rng random) => -random.Exponential() < gain;
}
