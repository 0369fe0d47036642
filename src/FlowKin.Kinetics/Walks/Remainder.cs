namespace FlowKin.Kinetics.Walks;

/// <summary>
/// The exposure of all the generations that a walk has not reached, for each unit of the weight that is left. Once it
/// could hardly move W any more, the walk ends and adds its mean instead. The shares average ½, so with cycles of mean
/// m and Λ = λact + λina, that mean is 2mf + (active − f)·(1 − L)/(Λ·(1 − L/2)), where L = E exp(−Λ·cycle).
/// </summary>
internal readonly record struct Remainder(float MeanIfActive, float MeanIfIdle, float MeanLived, float Sd)
{
    /// <summary>
    /// The walk goes on while the remainder's SD is above this share of W. So the variance that is lost is at most
    /// 4e-6·W².
    /// </summary>
    public const float RelativeSd = 2e-3f;

    /// <summary>It also goes on above this weight, which for very regular cells loses a 400th of what they inherit.</summary>
    public const float MostWeight = 0.05f;

    public static Remainder Of(Switching switching, CellCycle cycle, Sampling sampling)
    {
        var active = switching.ActiveFraction;
        var length = cycle.AncestorMeanLength(sampling);
        var rate = switching.Activation + switching.Inactivation;
        var logMemory =
            cycle.Variance > 0 ? -double.LogP1(rate * length * cycle.Variance) / cycle.Variance : -rate * length;
        var ofState = active < 1 ? -double.ExpM1(logMemory) / rate / (1 - (Math.Exp(logMemory) / 2)) : 0;
        var mean = 2 * length * active;

        // Each term is a little above what switching, uneven cycles and uneven shares add.
        var ofSwitching = active * (1 - active) * Math.Min(4, 3 / rate);
        var ofDivision = active * active * 1.5 * (cycle.Variance + (4 * (cycle.MeanSquareShare - 0.25)));
        return new Remainder(
            MeanIfActive: (float)(mean + ((1 - active) * ofState)),
            MeanIfIdle: (float)Math.Max(mean - (active * ofState), 0),
            MeanLived: (float)(2 * length),
            Sd: (float)Math.Sqrt(ofSwitching + ofDivision)
        );
    }
}
