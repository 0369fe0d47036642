namespace FlowKin.Kinetics;

/// <summary>All that a simulator needs. Time is in mean cell cycles.</summary>
/// <param name="Production">β, proteins made per cycle while the gene is active.</param>
public readonly record struct CellKinetics(double Production, Switching Switching, CellCycle Cycle)
{
    /// <summary>Proteins made per cycle while the gene is inactive.</summary>
    internal double IdleProduction { get; init; }

    /// <summary>The rate at which each protein is destroyed, per cycle.</summary>
    internal double Loss { get; init; }

    /// <summary>Only a time course has it. A locked cell makes what a silent one does.</summary>
    internal Locking Locking { get; init; }

    /// <summary>The rate at which a concentration falls, by growth and loss together, per cycle.</summary>
    internal double Clearance => Cycle.GrowthRate + Loss;

    /// <summary>Proteins made per cycle, over both states.</summary>
    internal double MeanProduction => IdleProduction + ((Production - IdleProduction) * Switching.ActiveFraction);
}

/// <summary>The rates at which a gene turns on and off, per mean cell cycle.</summary>
public readonly record struct Switching(double Activation, double Inactivation)
{
    public static Switching AlwaysOn { get; } = new(Activation: 1, Inactivation: 0);

    public double ActiveFraction => Activation / (Activation + Inactivation);

    public double BurstFrequency => Activation * Inactivation / (Activation + Inactivation);
}

/// <summary>The rates at which a gene goes silent for good, per mean cell cycle.</summary>
internal readonly record struct Locking(double FromActive, double FromSilent);

/// <summary>The length of a mean cell cycle in the time unit of β.</summary>
/// <param name="Period">
/// The cycle's length; or, if it follows growth, the time in which the culture grows e-fold.
/// </param>
public sealed record Clock(double Period, bool FollowsGrowth)
{
    public static Clock PerCycle { get; } = new(Period: 1, FollowsGrowth: false);

    /// <summary>The paper takes a cycle of 1/D. A culture that grows at D has one of μ/D.</summary>
    public static Clock FromDilutionRate(double perHour, Sampling sampling) =>
        new(Period: 1 / perHour, FollowsGrowth: sampling == Sampling.Population);

    public static Clock FromDoublingTime(double hours, Sampling sampling) =>
        sampling == Sampling.Population
            ? new(hours / Math.Log(2), FollowsGrowth: true)
            : new(hours, FollowsGrowth: false);

    public double CycleLength(CellCycle cycle) => FollowsGrowth ? Period * cycle.GrowthRate : Period;
}
