namespace FlowKin.Inference;

/// <summary>
/// A density over groups of coordinates that are independent given one that they share. A point holds one array for
/// each group, and each array starts with the shared coordinate.
/// </summary>
public sealed record SharedTarget(Func<double, double> Shared, IReadOnlyList<LogDensity> Groups)
{
    /// <summary>
    /// Whether the groups' ridges flatten out as exp(−shared coordinate), which helps to straighten them beyond where a
    /// chain has been.
    /// </summary>
    internal bool Flattens { get; init; }

    public double DensityLn(double[][] point) =>
        Shared(point[0][0]) + Groups.Select((group, index) => group(point[index])).Sum();
}

/// <summary>Up to a constant, and −∞ where the density is zero.</summary>
public delegate double LogDensity(ReadOnlySpan<double> point);

/// <summary>The data and the prior leave nothing to sample.</summary>
public sealed class InferenceException(string message) : Exception(message);
