using FlowKin.Fitting.Estimates;
using FlowKin.Inference;

namespace FlowKin.Reproduction;

/// <summary>What was measured of Model 1 or 2, whose posteriors are summed on grids.</summary>
/// <param name="Truths">For each truth, its posteriors from ever more cells.</param>
internal sealed record GridEvidence(FlowErrors Errors, IReadOnlyList<GridSummary[]> Truths, Prior Prior);

/// <summary>What was measured of Model 3, whose posteriors are sampled.</summary>
/// <param name="Truths">For each truth, the posterior of each parameter.</param>
internal sealed record ChainEvidence(FlowErrors Errors, IReadOnlyList<Recovered[]> Truths);

/// <summary>One fit's estimates, and whether its chains converged.</summary>
internal sealed record SampledFit(IReadOnlyList<Estimate> Estimates, bool Converged);

/// <summary>One parameter's posterior at one truth.</summary>
/// <param name="BelowTruth">The probability of a value below the true one.</param>
/// <param name="Contraction">Its width over the prior's.</param>
internal readonly record struct Recovered(double BelowTruth, double Contraction)
{
    public static Recovered FromDraws(double[] draws, double truth, Estimate estimate)
    {
        var belowTruth = (double)draws.Count(draw => draw < truth) / draws.Length;
        return new Recovered(belowTruth, estimate.Contraction);
    }

    /// <summary>One for each parameter.</summary>
    public static Recovered[] FromGrid(GridSummary posterior, Prior prior)
    {
        var parameters = new Recovered[posterior.BelowTruth.Length];
        for (var axis = 0; axis < parameters.Length; axis++)
        {
            var contraction = posterior.Sds[axis] / prior.Parameters[axis].Sd;
            parameters[axis] = new Recovered(posterior.BelowTruth[axis], contraction);
        }

        return parameters;
    }

    /// <summary>Whether the truth is in the central interval that leaves out this probability at each end.</summary>
    public bool Covers(double tail) => BelowTruth > tail && BelowTruth < 1 - tail;
}
