using FlowKin.Kinetics.Courses;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Kinetics.Synthetic;

/// <summary>An always-on strain that shares a stand-in's wells, and grows as fast as the first.</summary>
/// <param name="Level">Its production over that of the first strain's active cells. At 0 it is dark.</param>
/// <param name="Responds">Whether its production and loss change as the first strain's do.</param>
internal sealed record SecondStrain(double Share, double Level, bool Responds)
{
    public Response Beside(Response first)
    {
        CellKinetics AlwaysOn(CellKinetics kinetics) =>
            new(Level * kinetics.Production, Switching.AlwaysOn, kinetics.Cycle) { Loss = kinetics.Loss };

        var before = AlwaysOn(first.Before);
        return Responds ? new Response(before, AlwaysOn(first.After), first.Variation) : Response.None(before);
    }
}

/// <summary>The synthetic culture behind one file. Its cells have explicit volumes.</summary>
/// <param name="Response">That of the median well.</param>
internal sealed record StandInWell(Response Response, Timeline Timeline, StandInCells Cells, double Xi)
{
    /// <summary>The SD between wells of the logarithm of production.</summary>
    public double BrightnessSpread { get; init; }

    /// <summary>
    /// The SD between wells of the logarithm of each switching and locking rate, and of a production or loss that the
    /// treatment changes.
    /// </summary>
    public double RateSpread { get; init; }

    /// <summary>The cells' autofluorescence over the control's.</summary>
    public double BackgroundFactor { get; init; } = 1;

    public SecondStrain? SecondStrain { get; init; }

    /// <summary>Cells without the reporter.</summary>
    public static StandInWell Control(Division division, double xi)
    {
        var noGene = new CellKinetics(Production: 0, Switching.AlwaysOn, new CellCycle(Variation: 0, division));
        return new StandInWell(Response.None(noGene), Timeline: default, StandInCells.Alike, xi);
    }

    /// <summary>Draws this well's own brightness and rates.</summary>
    /// <returns>What draws its cells, one at a time.</returns>
    public Func<StandInCell> Inoculate(Rng random)
    {
        var brightness = Math.Exp(random.Normal(mean: 0, sd: BrightnessSpread));
        var ofFirst = RateSpread > 0 ? DrawRates(random) : Response;
        var ofSecond = SecondStrain?.Beside(ofFirst);
        var drawFactor = Cells.Factors();
        return () =>
        {
            var isSecond = SecondStrain is not null && random.Uniform() < SecondStrain.Share;
            var response = isSecond ? ofSecond! : ofFirst;
            var cell = StandInCells.Grow(response, Timeline, brightness * drawFactor(random), random);
            return StandInCells.Read(cell, Xi, BackgroundFactor, random);
        };
    }

    /// <summary>
    /// The reading that so great a share of the median well's cells lie below; or the control's upper quartile if that
    /// is lower, since nobody sets a detector so that it hides the control. It is the same whatever the run's seed.
    /// </summary>
    public double FloorHolding(double share)
    {
        var medianWell = this with { BrightnessSpread = 0, RateSpread = 0 };
        var control = Control(Response.Before.Cycle.Division, Xi);
        return Math.Min(medianWell.Quantile(share), control.Quantile(0.75));
    }

    private double Quantile(double share)
    {
        var draw = Inoculate(new Rng(seed: 1));
        return Enumerable.Range(0, 4000).Select(_ => draw().Fluorescence).Quantile(share);
    }

    /// <summary>Each rate keeps its factor under treatment, so one that does not change still does not.</summary>
    private Response DrawRates(Rng random)
    {
        double DrawFactor() => Math.Exp(random.Normal(mean: 0, sd: RateSpread));
        var onActivation = DrawFactor();
        var onInactivation = DrawFactor();
        var onLockingFromActive = DrawFactor();
        var onLockingFromSilent = DrawFactor();
        var onProduction = Response.After.Production == Response.Before.Production ? 1 : DrawFactor();
        var onLoss = Response.After.Loss == Response.Before.Loss ? 1 : DrawFactor();

        CellKinetics Varied(CellKinetics kinetics) =>
            kinetics with
            {
                Switching = new Switching(
                    onActivation * kinetics.Switching.Activation,
                    onInactivation * kinetics.Switching.Inactivation
                ),
                Locking = new Locking(
                    onLockingFromActive * kinetics.Locking.FromActive,
                    onLockingFromSilent * kinetics.Locking.FromSilent
                ),
            };

        var after = Varied(Response.After) with
        {
            Production = onProduction * Response.After.Production,
            IdleProduction = onProduction * Response.After.IdleProduction,
            Loss = onLoss * Response.After.Loss,
        };
        return Response with { Before = Varied(Response.Before), After = after };
    }
}
