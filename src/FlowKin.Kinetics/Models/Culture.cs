namespace FlowKin.Kinetics.Models;

/// <summary>All that a model is told of its cells.</summary>
internal sealed record Culture(Division Division, Sampling Sampling, Clock Clock)
{
    /// <summary>For asking a model what does not depend on its cells.</summary>
    public static Culture Any { get; } = new(Division.Symmetric, Sampling.Population, Clock.PerCycle);

    public Differences Differences { get; init; } = Differences.None;

    /// <summary>The rate at which the protein is destroyed, per unit of the clock.</summary>
    public double Loss { get; init; }

    /// <summary>Whether the closed forms hold. Loss breaks them, but for a concentration.</summary>
    public bool HasClosedForms() => Loss == 0 || Differences.Size == Sizing.Scatter;
}

/// <summary>How a model accounts for the cells' sizes.</summary>
internal enum Sizing
{
    /// <summary>Through their ages and divisions, as in the paper.</summary>
    Cycle,

    /// <summary>Each cell was divided by its size, which leaves a concentration.</summary>
    Scatter,
}

/// <summary>How cells differ, besides by their history.</summary>
/// <param name="KnownVariation">
/// The coefficient of variation of a lasting factor on each cell's signal. Null where it is fitted.
/// </param>
internal sealed record Differences(Sizing Size, double? KnownVariation, bool HasDarkCells)
{
    /// <summary>
    /// Scatter never measures size better than this, and a law without so much blur is too sharp to evaluate.
    /// </summary>
    public const double LeastVariation = 0.03;

    public static Differences None { get; } = new(Sizing.Cycle, KnownVariation: 0, HasDarkCells: false);
}
