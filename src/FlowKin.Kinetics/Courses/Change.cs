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
    public CellKinetics DrawAfter(Rng random) =>
        Variation == 0 ? After : AfterFor(strength: Math.Exp(Variation * random.Normal()));

    /// <summary>The rates of a cell whose changed ones are this multiple of the median cell's.</summary>
    public CellKinetics AfterFor(double strength)
    {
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

    /// <summary>For cells that make only a part of the change in production or loss, from 0 to 1.</summary>
    public Response Partly(double part)
    {
        if (part == 1)
        {
            return this;
        }

        var after = After with
        {
            Production = Before.Production * Math.Pow(After.Production / Before.Production, part),
            Loss = double.Lerp(Before.Loss, After.Loss, part),
        };
        return new Response(Before, after, part * Variation);
    }

    /// <summary>The mean protein of cells that all respond as the median one does, over that before the step.</summary>
    /// <returns>With the part of it that was made since the step.</returns>
    public (double Ratio, double New) Mean(double elapsed)
    {
        var steady = MeanCell.Steady(Before);
        var ratio = steady.After(elapsed, After).Level / steady.Level;
        var remaining = Math.Exp(-After.Clearance * elapsed);
        return (Ratio: ratio, New: (ratio - remaining) / ratio);
    }

    /// <summary>The mean protein of cells that all respond with one strength. It leaves locking out.</summary>
    public double MeanAlong(Timeline timeline, double strength = 1)
    {
        var cell = MeanCell.Steady(Before);
        if (timeline.Treated > 0)
        {
            cell = cell.After(timeline.Treated, AfterFor(strength));
        }

        return (timeline.Recovering > 0 ? cell.After(timeline.Recovering, Before) : cell).Level;
    }

    /// <summary>A population's active share, and its mean protein.</summary>
    private readonly record struct MeanCell(double Active, double Level)
    {
        public static MeanCell Steady(in CellKinetics kinetics) =>
            new(kinetics.Switching.ActiveFraction, kinetics.MeanProduction / kinetics.Clearance);

        /// <summary>The active share relaxes at k = λact + λina, and the protein at ρ = μ + γ.</summary>
        public MeanCell After(double time, in CellKinetics kinetics)
        {
            var goal = Steady(kinetics);
            var clearance = kinetics.Clearance;
            var remaining = Math.Exp(-clearance * time);
            var level = (goal.Level * -double.ExpM1(-clearance * time)) + (Level * remaining);
            var activeGap = Active - goal.Active;
            if (activeGap == 0)
            {
                return this with { Level = level };
            }

            // The active share lags behind its new value, and the protein made meanwhile is cleared in turn.
            var relaxation = kinetics.Switching.Activation + kinetics.Switching.Inactivation;
            var unrelaxed = Math.Exp(-relaxation * time);
            var lagging =
                Math.Abs(clearance - relaxation) < 1e-6
                    ? time * remaining
                    : (unrelaxed - remaining) / (clearance - relaxation);
            var madeByLag = (kinetics.Production - kinetics.IdleProduction) * activeGap * lagging;
            return new MeanCell(goal.Active + (activeGap * unrelaxed), level + madeByLag);
        }
    }
}
