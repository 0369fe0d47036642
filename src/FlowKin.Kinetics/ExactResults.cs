using MathNet.Numerics;

namespace FlowKin.Kinetics;

/// <summary>
/// What is known in closed form. W is the exposure: given its history, a cell holds Poisson(βW) proteins.
/// </summary>
public static class ExactResults
{
    /// <summary>Model 1 along a lineage: p(G|β) = [P(G+1, 2β) − P(G+1, β)]/β.</summary>
    public static double RegularProbability(long proteins, double production)
    {
        var shape = proteins + 1.0;

        // Take the difference in whichever tail is the small one.
        if (shape > 1.5 * production)
        {
            var lowerAtDivision = SpecialFunctions.GammaLowerRegularized(shape, 2 * production);
            var lowerAtBirth = SpecialFunctions.GammaLowerRegularized(shape, production);
            return (lowerAtDivision - lowerAtBirth) / production;
        }

        var upperAtBirth = SpecialFunctions.GammaUpperRegularized(shape, production);
        var upperAtDivision = SpecialFunctions.GammaUpperRegularized(shape, 2 * production);
        return (upperAtBirth - upperAtDivision) / production;
    }

    /// <summary>E[W]: f·(3 + σ²)/2 along a lineage, and f/μ in a population.</summary>
    public static double MeanExposure(Switching switching, CellCycle cycle, Sampling sampling) =>
        switching.ActiveFraction * (sampling == Sampling.Lineage ? (3 + cycle.Variance) / 2 : 1 / cycle.GrowthRate);

    /// <summary>
    /// Var/mean² of βW. With weights w over the past, G(λ) = E ∫∫ w·w′·exp(−λ|t − t′|) obeys a recursion over
    /// generations, and the gene's state has the covariance f(1 − f)·exp(−(λact + λina)|t − t′|).
    /// </summary>
    internal static double SquaredSpread(CellKinetics kinetics, Sampling sampling)
    {
        // G(0) is a limit, and G changes over rates of about one a cycle.
        const double Slowest = 3e-4;
        var switching = kinetics.Switching;
        var cycle = kinetics.Cycle;
        var active = switching.ActiveFraction;
        var squaredSwing = Math.Pow(kinetics.Production - kinetics.IdleProduction, 2);
        var relativeVariance = squaredSwing * active * (1 - active) / Math.Pow(kinetics.MeanProduction, 2);
        var relaxation = Math.Max(switching.Activation + switching.Inactivation, Slowest);

        var ofSteadyProduction = (2 * Overlap(Slowest, cycle, sampling)) - Overlap(2 * Slowest, cycle, sampling);
        var ofSwitching = relativeVariance * Overlap(relaxation, cycle, sampling);
        var mean = MeanExposure(Switching.AlwaysOn, cycle, sampling);
        return ((ofSteadyProduction + ofSwitching) / (mean * mean)) - 1;
    }

    /// <summary>E[W] for a gene that is always on, with the protein's loss.</summary>
    internal static double MeanWhileOn(CellKinetics kinetics, Sampling sampling)
    {
        if (kinetics.Loss == 0)
        {
            return MeanExposure(Switching.AlwaysOn, kinetics.Cycle, sampling);
        }

        var fading = FadingAt(kinetics.Loss, kinetics.Cycle, sampling);
        var survivingSinceBirth = 1 - (kinetics.Loss * fading.OverAge);
        return fading.OverAge + (survivingSinceBirth * fading.OverAncestors / 2);
    }

    /// <summary>G(rate) of <see cref="SquaredSpread"/>.</summary>
    private static double Overlap(double rate, CellCycle cycle, Sampling sampling)
    {
        var fading = FadingAt(rate, cycle, sampling);
        var withinCycle = 2 * (cycle.AncestorMeanLength(sampling) - fading.OverCycle) / rate;
        var ofAncestors = (withinCycle + (fading.OverCycle * fading.OverAncestors)) / (1 - cycle.MeanSquareShare);
        var withinAge = 2 * (fading.MeanAge - fading.OverAge) / rate;
        return withinAge + (fading.OverAge * fading.OverAncestors) + (cycle.MeanSquareShare * ofAncestors);
    }

    private static Fading FadingAt(double rate, CellCycle cycle, Sampling sampling)
    {
        var length = cycle.AncestorMeanLength(sampling);
        var growth = cycle.GrowthRate;
        var exponent =
            cycle.Variance == 0
                ? rate * length
                : SpecialFunctions.Log1p(rate * length * cycle.Variance) / cycle.Variance;
        var overCycle = -SpecialFunctions.Expm1(-exponent) / rate;
        var survivingCycle = 1 - (rate * overCycle);
        var overAncestors = overCycle / (1 - (survivingCycle / 2));
        if (sampling == Sampling.Population)
        {
            return new Fading(
                MeanAge: (1 / growth) - length,
                OverAge: (1 - (growth * overCycle)) / (rate + growth),
                overCycle,
                overAncestors
            );
        }

        return new Fading(MeanAge: (1 + cycle.Variance) / 2, OverAge: (1 - overCycle) / rate, overCycle, overAncestors);
    }

    /// <summary>
    /// E ∫ exp(−rate·t) dt over the cell's age, over an ancestor's cycle, and over all its ancestors by their weights.
    /// The first becomes the mean age at a rate of 0.
    /// </summary>
    private readonly record struct Fading(double MeanAge, double OverAge, double OverCycle, double OverAncestors);
}
