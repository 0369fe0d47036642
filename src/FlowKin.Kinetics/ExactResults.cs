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
        var difference = shape > 1.5 * production
            ? SpecialFunctions.GammaLowerRegularized(shape, 2 * production) - SpecialFunctions.GammaLowerRegularized(shape, production)
            : SpecialFunctions.GammaUpperRegularized(shape, production) - SpecialFunctions.GammaUpperRegularized(shape, 2 * production);
        return difference / production;
    }

    /// <summary>E[W]: f·(3 + σ²)/2 along a lineage, and f/μ in a population.</summary>
    public static double MeanExposure(Switching switching, CellCycle cycle, Sampling sampling) =>
        switching.ActiveFraction * (sampling == Sampling.Lineage ? (3 + cycle.Variance) / 2 : 1 / cycle.GrowthRate);
}
