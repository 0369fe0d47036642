using FlowKin.Numerics;

namespace FlowKin.Kinetics;

/// <summary>Cycle times are Gamma with mean 1 and coefficient of variation σ, or exactly 1 where σ is 0.</summary>
public readonly record struct CellCycle(double Variation, Division Division)
{
    internal const double BudShape = 6;
    internal const double MotherShape = 14;

    /// <summary>
    /// μ = (2^s − 1)/s per cycle with s = σ², which solves the Euler–Lotka equation 2·E[exp(−μT)] = 1.
    /// </summary>
    public double GrowthRate
    {
        get
        {
            var exponent = Variance * Math.Log(2);
            return exponent < 1e-6 ? Math.Log(2) * (1 + (exponent / 2)) : (Math.Exp(exponent) - 1) / Variance;
        }
    }

    internal double Variance => Variation * Variation;

    /// <summary>E r², for the share r that <see cref="DrawShare"/> gives.</summary>
    internal double MeanSquareShare
    {
        get
        {
            if (Division == Division.Symmetric)
            {
                return 0.25;
            }

            const double Total = BudShape + MotherShape;
            return ((BudShape * (BudShape + 1)) + (MotherShape * (MotherShape + 1))) / (2 * Total * (Total + 1));
        }
    }

    /// <summary>
    /// A growing culture descends mostly from quick cycles: its ancestors' are shorter by this factor.
    /// </summary>
    internal double AncestorMeanLength(Sampling sampling) =>
        sampling == Sampling.Population ? 1 / (1 + (GrowthRate * Variance)) : 1;

    internal double DrawLength(Rng random) => Variation == 0 ? 1 : random.Gamma(shape: 1 / Variance, scale: Variance);

    /// <summary>The share of the protein that goes to one of the two cells, picked by a fair coin.</summary>
    internal double DrawShare(Rng random)
    {
        if (Division == Division.Symmetric)
        {
            return 0.5;
        }

        var bud = random.Beta(BudShape, MotherShape);
        return random.Uniform() < 0.5 ? bud : 1 - bud;
    }
}

/// <summary>How a dividing cell shares its protein.</summary>
public enum Division
{
    /// <summary>Each daughter takes half.</summary>
    Symmetric,

    /// <summary>The bud takes a Beta(6, 14) share, and the mother keeps the rest.</summary>
    Budding,
}

/// <summary>Which cells are observed.</summary>
public enum Sampling
{
    /// <summary>One cell followed through its divisions, as in the paper.</summary>
    Lineage,

    /// <summary>A draw from a growing culture, which is rich in young cells and quick ancestors.</summary>
    Population,
}

/// <summary>One cell's life along a line of descent.</summary>
/// <param name="Length">In mean cycles.</param>
/// <param name="Share">
/// Of its protein, that the next cell of the line inherits. It is 1 for a cell that still lives.
/// </param>
internal readonly record struct Life(double Length, double Share);
