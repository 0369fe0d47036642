using FlowKin.Numerics;

namespace FlowKin.Kinetics.Courses;

/// <summary>A rate that may take a new value during a time course.</summary>
internal enum Change
{
    Activation,
    Inactivation,
    Production,
    Loss,
}

/// <summary>A step in a cell's rates. Time is in cycles.</summary>
/// <param name="After">For the median cell.</param>
/// <param name="Variation">The SD between cells of each changed rate's logarithm.</param>
internal sealed record Response(CellKinetics Before, CellKinetics After, double Variation)
{
    /// <summary>Nothing changes.</summary>
    public static Response None(CellKinetics kinetics) => new(Before: kinetics, After: kinetics, Variation: 0);

    /// <param name="sizes">The logarithm of each change: of a factor, or for loss of the new rate per cycle.</param>
    public static Response Of(
        CellKinetics before,
        IReadOnlyList<Change> changes,
        ReadOnlySpan<double> sizes,
        double variation
    )
    {
        var after = before;
        for (var i = 0; i < changes.Count; i++)
        {
            var size = Math.Exp(sizes[i]);
            after = changes[i] switch
            {
                Change.Activation => after with
                {
                    Switching = after.Switching with { Activation = size * after.Switching.Activation },
                },
                Change.Inactivation => after with
                {
                    Switching = after.Switching with { Inactivation = size * after.Switching.Inactivation },
                },
                Change.Production => after with
                {
                    Production = size * after.Production,
                    IdleProduction = size * after.IdleProduction,
                },
                _ => after with { Loss = size },
            };
        }

        return new(before, after, variation);
    }

    /// <summary>
    /// One cell's rates after the step. A cell that responds strongly does so in every rate that changes.
    /// </summary>
    public CellKinetics DrawAfter(Rng random)
    {
        if (Variation == 0)
        {
            return After;
        }

        var strength = Math.Exp(Variation * random.Normal());
        double Varied(double before, double after) => after == before ? after : strength * after;
        return After with
        {
            Production = Varied(Before.Production, After.Production),
            IdleProduction = Varied(Before.IdleProduction, After.IdleProduction),
            Switching = new(
                Varied(Before.Switching.Activation, After.Switching.Activation),
                Varied(Before.Switching.Inactivation, After.Switching.Inactivation)
            ),
            Loss = Varied(Before.Loss, After.Loss),
        };
    }

    /// <summary>
    /// The mean protein of cells that all respond as the median one does, over that before the step. The active share
    /// relaxes at k = λact + λina and the protein at ρ = μ + γ. It is exact in a population.
    /// </summary>
    /// <returns>With the part of it that was made since the step.</returns>
    public (double Ratio, double New) Mean(double elapsed)
    {
        var relaxation = After.Switching.Activation + After.Switching.Inactivation;
        var clearance = After.Cycle.GrowthRate + After.Loss;
        var remaining = Math.Exp(-clearance * elapsed);

        // The active share lags behind its new value, and the protein made meanwhile is cleared in turn.
        var lagging =
            Math.Abs(clearance - relaxation) < 1e-6
                ? elapsed * remaining
                : (Math.Exp(-relaxation * elapsed) - remaining) / (clearance - relaxation);
        var activeGap = Before.Switching.ActiveFraction - After.Switching.ActiveFraction;
        var madeByLag = (After.Production - After.IdleProduction) * activeGap * lagging;
        var madeAtNewRate = After.MeanProduction * (1 - remaining) / clearance;

        var fresh = (madeAtNewRate + madeByLag) * (Before.Cycle.GrowthRate + Before.Loss) / Before.MeanProduction;
        var ratio = remaining + fresh;
        return (Ratio: ratio, New: fresh / ratio);
    }
}
