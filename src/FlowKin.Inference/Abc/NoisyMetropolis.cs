using FlowKin.Inference.Chains;
using FlowKin.Numerics;

namespace FlowKin.Inference.Abc;

/// <summary>
/// The chain of the paper's ABC. Its likelihood is so noisy that one lucky estimate would hold an ordinary chain for
/// good, so the current state is estimated afresh at every step. The draws are therefore wider than the posterior.
/// </summary>
public static class NoisyMetropolis
{
    public static Chain Run(
        SharedTarget target,
        double[][] start,
        int steps,
        double proposalVariance,
        Rng random,
        Action<double>? progress = null
    )
    {
        var chain = new Chain(new double[steps][][], new double[steps]);
        var sd = Math.Sqrt(proposalVariance);
        var current = start;
        for (var step = 0; step < steps; step++)
        {
            var shared = random.Normal(current[0][0], sd);
            double[][] proposed =
            [
                .. current.Select(group =>
                    (double[])[shared, .. group.Skip(1).Select(value => random.Normal(value, sd))]
                ),
            ];
            double here = target.DensityLn(current),
                there = target.DensityLn(proposed);
            (current, chain.DensityLn[step]) =
                -random.Exponential() < there - here ? (proposed, there) : (current, here);
            chain.Draws[step] = current;
            progress?.Invoke((step + 1.0) / steps);
        }

        return chain;
    }
}
