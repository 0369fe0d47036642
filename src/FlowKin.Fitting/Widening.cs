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
/// <param name="Flow">2Nε/k, as if all of a flow error ε lay evenly in the directions that the k parameters can mimic.</param>
/// <param name="Control">From the finite control sample.</param>
public sealed record Widening(double Misfit, double Flow, double Control)
{
    /// <summary>A wrong model misses smoothly, as a wrong parameter does. Over fine bins that would be diluted by their noise.</summary>
    private const int CoarseBins = 16;

    public static Widening None { get; } = new(1, 0, 0);

    /// <summary>As <see cref="Flow"/>, for what smoothing and interpolation cost an exact law.</summary>
    public double Law { get; init; }

    /// <summary>For the part of the lasting differences' shape that the model lacks, and that other rates would imitate without any misfit.</summary>
    public double Shape { get; init; }

    public double Factor => Misfit + Flow + Control + Law + Shape;

    /// <summary>The constant was set on simulated cells whose differences have several shapes. Beyond a variation of a half, the bias grows no faster than the intervals.</summary>
    internal static double OfShape(Condition condition, double[] parameters) =>
        condition.Simulator.Model is GeneModel model && model.Culture.Differences.KnownVariation is not 0
            ? condition.SortedCells.Length
                * Math.Pow(Math.Min(model.Values(parameters)[model.PlaceOf(DerivedQuantity.Variation.Name)], 0.5), 2)
                / 400
            : 0;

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
        return new(
            OfMisfit(condition.Counts, likelihood.Masses(best), best.Length),
            OfFlowError(flowError, condition.SortedCells.Length, best.Length),
            ControlError.Widening(condition, likelihood, best, random)
        );
    }

    /// <summary>1, plus the deviance beyond the 95th percentile of chance, for each degree of freedom.</summary>
    internal static double OfMisfit(double[] counts, double[] masses, int parameters)
    {
        double[] Coarse(double[] fine) =>
            [
                .. fine.Take(counts.Length)
                    .Index()
                    .GroupBy(bin => bin.Index * CoarseBins / counts.Length, bin => bin.Item)
                    .Select(bins => bins.Sum()),
            ];
        var freedom = Math.Max(Math.Min(CoarseBins, counts.Length) - 1 - parameters, 1);
        var deviance = 2 * counts.Sum() * FlowError.Divergence(Coarse(counts), Coarse(masses));
        return 1 + (Math.Max(deviance - ChiSquared.InvCDF(freedom, 0.95), 0) / freedom);
    }
}
