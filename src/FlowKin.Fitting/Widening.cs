using FlowKin.Flows;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Fitting;

/// <summary>
/// How much more an estimate scatters than the cells' own sampling explains, as parts of a variance. A condition's
/// log-likelihood is divided by their sum, as if it had that many times fewer cells.
/// </summary>
/// <param name="Misfit">1 where the model fits. Otherwise the dispersion of a quasi-likelihood.</param>
/// <param name="Flow">
/// 2Nε/k, as if all of a flow error ε lay evenly in the directions that k parameters can mimic.
/// </param>
/// <param name="Control">From the finite control sample.</param>
public sealed record Widening(double Misfit, double Flow, double Control)
{
    /// <summary>
    /// A wrong model misses smoothly, as a wrong parameter does. Over fine bins, noise would dilute that.
    /// </summary>
    private const int CoarseBins = 16;

    public static Widening None { get; } = new(1, 0, 0);

    /// <summary>As <see cref="Flow"/>, for what smoothing and interpolation cost an exact law.</summary>
    public double Law { get; init; }

    /// <summary>
    /// For the part of the lasting differences' shape that the model lacks, and that other rates imitate.
    /// </summary>
    public double Shape { get; init; }

    /// <summary>For a course, what the misfit between its samples adds to <see cref="Misfit"/>.</summary>
    public double Samples { get; init; }

    public double Factor => Misfit + Flow + Control + Law + Shape + Samples;

    public static double OfFlowError(double error, int cells, int parameters) =>
        2 * cells * Math.Max(error, 0) / parameters;

    /// <param name="draws">From the posterior.</param>
    public static Widening Measure(
        Condition condition,
        ConditionLikelihood likelihood,
        IReadOnlyList<double[]> draws,
        double flowError,
        Rng random
    )
    {
        var best = likelihood.BestOf(draws);
        return new Widening(
            OfMisfit(condition.Counts, likelihood.Masses(best), best.Length),
            OfFlowError(flowError, condition.SortedCells.Length, best.Length),
            ControlError.Widening(condition, likelihood, best, random)
        );
    }

    /// <summary>
    /// N·CV²/400. The constant was set on simulated cells whose differences have several shapes. Beyond a variation of
    /// a half, the bias grows no faster than the intervals.
    /// </summary>
    internal static double OfShape(Condition condition, double[] parameters)
    {
        if (condition.Simulator.Model is not GeneModel model || model.Culture.Differences.KnownVariation is 0)
        {
            return 0;
        }

        var variation = Math.Min(model.PointAt(parameters).Variation, 0.5);
        return condition.SortedCells.Length * Math.Pow(variation, 2) / 400;
    }

    internal static double OfMisfit(double[] counts, double[] masses, int parameters) =>
        OfMisfit([counts], [masses], parameters);

    /// <summary>1, plus the deviance beyond the 95th percentile of chance, for each degree of freedom.</summary>
    /// <param name="counts">By sample and then bin, as are the masses.</param>
    internal static double OfMisfit(IReadOnlyList<double[]> counts, IReadOnlyList<double[]> masses, int parameters)
    {
        var deviance = 0.0;
        var freedom = -parameters;
        for (var sample = 0; sample < counts.Count; sample++)
        {
            var bins = counts[sample].Length;
            var divergence = FlowError.Divergence(Coarse(counts[sample], bins), Coarse(masses[sample], bins));
            deviance += 2 * counts[sample].Sum() * divergence;
            freedom += Math.Min(CoarseBins, bins) - 1;
        }

        freedom = Math.Max(freedom, 1);
        return 1 + (Math.Max(deviance - ChiSquared.InvCDF(freedom, 0.95), 0) / freedom);
    }

    private static double[] Coarse(double[] fine, int bins)
    {
        var coarse = new double[CoarseBins];
        for (var bin = 0; bin < bins; bin++)
        {
            coarse[bin * CoarseBins / bins] += fine[bin];
        }

        return coarse;
    }
}
