using FlowKin.Inference;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Fitting.Combining;

/// <summary>
/// What several conditions say together of one β. Given β they are independent, so its posterior is
/// prior·Π (each one's posterior/prior): their likelihoods are multiplied, and the prior is counted once.
/// </summary>
internal static class SharedBeta
{
    /// <summary>About how often conditions that do have one β are said to differ, by each of the two tests.</summary>
    private const double FalseAlarms = 0.005;

    private const int GridSteps = 1500;

    /// <summary>
    /// Whether one β suits them all. Twice the fall of a condition's log-density, from its own peak to the common one,
    /// is a χ² by chance. Their sum finds a general scatter, and their largest finds one odd well among many.
    /// </summary>
    public static bool Agree(IReadOnlyList<BetaMarginal> conditions)
    {
        SmoothDensity[] densities = [.. conditions.Select(condition => condition.Pooled)];
        var common = Product(densities, conditions[0].Prior).Mode;
        var falls = Array.ConvertAll(densities, density => 2 * (density.PeakLn() - density.DensityLn(common)));
        return falls.Sum() <= ChiSquared.InvCDF(falls.Length - 1, 1 - FalseAlarms)
            && falls.Max() <= Math.Pow(Normal.InvCDF(0, 1, FalseAlarms / falls.Length / 2), 2);
    }

    /// <summary>
    /// Draws of ln β, by chain. Each chain combines only the conditions' chains of its own number, so R-hat and the
    /// effective size show how well the conditions were sampled.
    /// </summary>
    /// <param name="commonError">An SD to add, as <see cref="ErrorOfControl"/> gives it.</param>
    public static double[][] Draw(
        IReadOnlyList<BetaMarginal> conditions,
        double commonError,
        int drawsInAChain,
        Rng random
    )
    {
        var prior = conditions[0].Prior;
        var chains = new double[conditions[0].OfChains.Count][];
        for (var chain = 0; chain < chains.Length; chain++)
        {
            var product = Product([.. conditions.Select(condition => condition.OfChains[chain])], prior);
            chains[chain] = new double[drawsInAChain];
            for (var draw = 0; draw < drawsInAChain; draw++)
            {
                var logBeta = product.Quantile(random.Uniform()) + random.Normal(0, commonError);
                chains[chain][draw] = Math.Clamp(logBeta, prior.Lower, prior.Upper);
            }
        }

        return chains;
    }

    /// <summary>
    /// Each condition is widened for the control's error as if it had a control of its own, and a product would
    /// average that out. One control serves them all, so the covariances between them are missing. With weights w and
    /// shifts δ, they add up to mean[(Σ wδ)² − Σ (wδ)²].
    /// </summary>
    /// <returns>The SD of ln β that is missing.</returns>
    public static double ErrorOfControl(IReadOnlyList<BetaEvidence> conditions)
    {
        double Precision(BetaEvidence condition) => Math.Pow(condition.Posterior.Pooled.Sd, -2);

        var totalPrecision = conditions.Sum(Precision);
        var together = new double[conditions.Max(condition => condition.ControlShifts.Length)];
        var counted = 0.0;
        foreach (var condition in conditions)
        {
            var weight = Precision(condition) / totalPrecision;
            foreach (var (background, shift) in condition.ControlShifts.Index())
            {
                together[background] += weight * shift;
                counted += Math.Pow(weight * shift, 2);
            }
        }

        var missing = together.Sum(shift => shift * shift) - counted;
        return missing > 0 ? Math.Sqrt(missing / together.Length) : 0;
    }

    /// <summary>On a grid over the range that every condition's draws reach, or over the gap between them.</summary>
    private static GriddedDensity Product(SmoothDensity[] densities, LogPrior prior)
    {
        var highestStart = densities.Max(density => density.Least());
        var lowestEnd = densities.Min(density => density.Most());
        var margin = 2 * densities.Min(density => density.Sd);
        var from = Math.Max(Math.Min(highestStart, lowestEnd) - margin, prior.Lower);
        var to = Math.Min(Math.Max(highestStart, lowestEnd) + margin, prior.Upper);

        double DensityLn(double logBeta) =>
            densities.Sum(density => density.DensityLn(logBeta)) - ((densities.Length - 1) * prior.DensityLn(logBeta));

        return GriddedDensity.Of(DensityLn, from, to, GridSteps);
    }
}
