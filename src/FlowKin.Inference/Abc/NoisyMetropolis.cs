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
    ) =>
        Run(
            (current, proposed) => (target.DensityLn(current), target.DensityLn(proposed)),
            start,
            steps,
            proposalVariance,
            random,
            progress
        );

    /// <param name="estimate">The log-densities of the current and the proposed point, which may be found side by side.</param>
    internal static Chain Run(
        Func<double[][], double[][], (double Current, double Proposed)> estimate,
        double[][] start,
        int steps,
        double proposalVariance,
        Rng random,
        Action<double>? progress
    )
    {
        var chain = new Chain(new double[steps][][], new double[steps]);
        var sd = Math.Sqrt(proposalVariance);
        var current = start;
        for (var step = 0; step < steps; step++)
        {
            var proposed = Propose(current, sd, random);
            var (currentDensityLn, proposedDensityLn) = estimate(current, proposed);
            if (Metropolis.Accepts(proposedDensityLn - currentDensityLn, random))
            {
                current = proposed;
                currentDensityLn = proposedDensityLn;
            }

            chain.Draws[step] = current;
            chain.DensityLn[step] = currentDensityLn;
            progress?.Invoke((step + 1.0) / steps);
        }

        return chain;
    }

    private static double[][] Propose(double[][] current, double sd, Rng random)
    {
        var shared = random.Normal(current[0][0], sd);
        var proposed = new double[current.Length][];
        for (var group = 0; group < current.Length; group++)
        {
            proposed[group] = new double[current[group].Length];
            proposed[group][0] = shared;
            for (var axis = 1; axis < current[group].Length; axis++)
            {
                proposed[group][axis] = random.Normal(current[group][axis], sd);
            }
        }

        return proposed;
    }
}
