namespace FlowKin.Kinetics.Models;

/// <summary>The range that the simulators serve. Single precision sets the small ends, and run time the large ones.</summary>
public static class Limits
{
    public const double SmallestProduction = 1e-6;
    public const double LargestProduction = 1e12;
    public const double SmallestRate = 1e-5;
    public const double LargestRate = 1e4;
    public const double SmallestVariation = 1e-3;
    public const double LargestVariation = 2;
}
