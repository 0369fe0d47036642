using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>
/// The backward walk, one cell at a time. Thinning keeps a Poisson count Poisson, so a cell holds Poisson(βW)
/// proteins with W = A0 + r1·A1 + r1·r2·A2 + …, where Ak is the active time k generations ago and rk the share
/// kept then. The gene's chain is reversible, so it can start from its stationary law today and run into the past.
/// </summary>
internal static class PlainWalk
{
    /// <summary>Older generations are left out once their weight is below this share of W.</summary>
    public const float RelativeCutoff = 1e-4f;

    /// <summary>The same for a cell whose gene has never been on.</summary>
    public const float AbsoluteCutoff = 1e-7f;

    public static double Exposure(Switching switching, CellCycle cycle, Sampling sampling, Rng random)
    {
        var active = random.Uniform() < switching.ActiveFraction;
        var ancestorScale = cycle.AncestorMeanLength(sampling);
        var length = Age(cycle, sampling, random);
        double exposure = 0;
        double weight = 1;
        while (weight >= Math.Max(RelativeCutoff * exposure, AbsoluteCutoff))
        {
            while (true)
            {
                var stay = random.Exponential() / (active ? switching.Inactivation : switching.Activation);
                exposure += active ? weight * Math.Min(stay, length) : 0;
                if (stay >= length)
                {
                    break;
                }

                length -= stay;
                active = !active;
            }

            weight *= cycle.DrawShare(random);
            length = ancestorScale * cycle.DrawLength(random);
        }

        return exposure;
    }

    public static double Age(CellCycle cycle, Sampling sampling, Rng random)
    {
        while (true)
        {
            // A long cycle is the likelier to be caught, which adds one to its Gamma shape.
            var caught = cycle.Variation == 0 ? 1 : random.Gamma((1 / cycle.Variance) + 1, cycle.Variance);
            var age = random.Uniform() * caught;
            if (sampling == Sampling.Lineage || random.Exponential() > cycle.GrowthRate * age)
            {
                return age;
            }
        }
    }
}
