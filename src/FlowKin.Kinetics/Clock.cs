namespace FlowKin.Kinetics;

/// <summary>The length of a mean cell cycle in the time unit of β.</summary>
/// <param name="Period">The cycle's length; or, if it follows growth, the time in which the culture grows e-fold.</param>
public sealed record Clock(double Period, bool FollowsGrowth)
{
    public static Clock PerCycle { get; } = new(1, FollowsGrowth: false);

    /// <summary>The paper takes a cycle of 1/D. A culture that grows at D has one of μ/D.</summary>
    public static Clock FromDilutionRate(double perHour, Sampling sampling) => new(1 / perHour, sampling == Sampling.Population);

    public static Clock FromDoublingTime(double hours, Sampling sampling) =>
        sampling == Sampling.Population ? new(hours / Math.Log(2), FollowsGrowth: true) : new(hours, FollowsGrowth: false);

    public double CycleLength(CellCycle cycle) => FollowsGrowth ? Period * cycle.GrowthRate : Period;
}
