using MathNet.Numerics;

namespace FlowKin.Kinetics;

/// <summary>What is known in closed form. W is the exposure: given its history, a cell holds Poisson(βW) proteins.</summary>
public static class ExactResults
{
    /// <summary>Model 1 along a lineage: p(G|β) = [P(G+1, 2β) − P(G+1, β)]/β.</summary>
    public static double RegularProbability(long proteins, double production)
    {
        var shape = proteins + 1.0;

        // Take the difference in whichever tail is the small one.
        var difference =
            shape > 1.5 * production
                ? SpecialFunctions.GammaLowerRegularized(shape, 2 * production)
                    - SpecialFunctions.GammaLowerRegularized(shape, production)
                : SpecialFunctions.GammaUpperRegularized(shape, production)
                    - SpecialFunctions.GammaUpperRegularized(shape, 2 * production);
        return difference / production;
    }

    /// <summary>E[W]: f·(3 + σ²)/2 along a lineage, and f/μ in a population.</summary>
    public static double MeanExposure(Switching switching, CellCycle cycle, Sampling sampling) =>
        switching.ActiveFraction * (sampling == Sampling.Lineage ? (3 + cycle.Variance) / 2 : 1 / cycle.GrowthRate);

    /// <summary>
    /// Var/mean² of βW. With weights w over the past, G(λ) = E ∫∫ w·w′·exp(−λ|t − t′|) obeys a recursion over generations,
    /// and the gene's state has the covariance f(1 − f)·exp(−(λact + λina)|t − t′|).
    /// </summary>
    internal static double SquaredSpread(CellKinetics kinetics, Sampling sampling)
    {
        // G(0) is a limit, and G changes over rates of about one a cycle.
        const double Slowest = 3e-4;
        var (switching, cycle) = (kinetics.Switching, kinetics.Cycle);
        var ofState =
            Math.Pow(kinetics.Production - kinetics.IdleProduction, 2)
            * switching.ActiveFraction
            * (1 - switching.ActiveFraction)
            / Math.Pow(kinetics.MeanProduction, 2);
        var mean = MeanExposure(Switching.AlwaysOn, cycle, sampling);
        var ofOn = (2 * Overlap(Slowest, cycle, sampling)) - Overlap(2 * Slowest, cycle, sampling);
        return (
                (
                    ofOn
                    + (
                        ofState
                        * Overlap(Math.Max(switching.Activation + switching.Inactivation, Slowest), cycle, sampling)
                    )
                ) / (mean * mean)
            ) - 1;
    }

    /// <summary>E[W] for a gene that is always on, with the protein's loss.</summary>
    internal static double MeanWhileOn(CellKinetics kinetics, Sampling sampling) =>
        kinetics.Loss == 0 ? MeanExposure(Switching.AlwaysOn, kinetics.Cycle, sampling)
        : Fading(kinetics.Loss, kinetics.Cycle, sampling) is var (_, _, ofAge, inherited)
            ? ofAge + ((1 - (kinetics.Loss * ofAge)) * inherited / 2)
        : 0;

    private static double Overlap(double rate, CellCycle cycle, Sampling sampling)
    {
        var (age, ofCycle, ofAge, inherited) = Fading(rate, cycle, sampling);
        var ofAncestors =
            ((2 * (cycle.AncestorMeanLength(sampling) - ofCycle) / rate) + (ofCycle * inherited))
            / (1 - cycle.MeanSquareShare);
        return (2 * (age - ofAge) / rate) + (ofAge * inherited) + (cycle.MeanSquareShare * ofAncestors);
    }

    /// <summary>The mean age; and E ∫ exp(−rate·t) dt over an ancestor's cycle, over the cell's age, and over all its ancestors by their weights.</summary>
    private static (double Age, double OfCycle, double OfAge, double Inherited) Fading(
        double rate,
        CellCycle cycle,
        Sampling sampling
    )
    {
        var (length, growth) = (cycle.AncestorMeanLength(sampling), cycle.GrowthRate);
        var exponent =
            cycle.Variance == 0
                ? rate * length
                : SpecialFunctions.Log1p(rate * length * cycle.Variance) / cycle.Variance;
        var ofCycle = -SpecialFunctions.Expm1(-exponent) / rate;
        var (age, ofAge) =
            sampling == Sampling.Population
                ? ((1 / growth) - length, (1 - (growth * ofCycle)) / (rate + growth))
                : ((1 + cycle.Variance) / 2, (1 - ofCycle) / rate);
        return (age, ofCycle, ofAge, ofCycle / (1 - ((1 - (rate * ofCycle)) / 2)));
    }
}
