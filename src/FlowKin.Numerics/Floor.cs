namespace FlowKin.Numerics;

/// <summary>
/// A pile of readings at the lowest value that a detector gives: the first step of a log amplifier, or a clip at zero.
/// Each means only "at most this bright".
/// </summary>
/// <param name="Value">What they all read.</param>
/// <param name="Limit">What they lie below: midway to the next reading, as the edge of a bin would be.</param>
/// <param name="Count">How many they are.</param>
internal sealed record Floor(double Value, double Limit, int Count)
{
    private const int FewestInAPile = 5;

    /// <summary>
    /// The share of a pile's own limits that lie under its common one. With a half, the divided law of synthetic cells
    /// whose autofluorescence does not go with their size is off by 0.02.
    /// </summary>
    private const double ShareUnderCommonLimit = 0.95;

    /// <summary>Null without a pile. A tail that merely runs out has fewer on its last step than on the next.</summary>
    public static Floor? Of(double[] readings)
    {
        var finite = readings.Where(double.IsFinite);
        var lowest = finite.DefaultIfEmpty().Min();
        var next = finite.Where(reading => reading > lowest).DefaultIfEmpty(lowest).Min();
        var count = readings.AsSpan().Count(lowest);
        var isPile = count >= FewestInAPile && count > readings.AsSpan().Count(next);
        return isPile ? new Floor(lowest, Limit: (lowest + next) / 2, count) : null;
    }

    /// <summary>
    /// Division by size, or compensation, gives each cell of a pile a limit of its own. Bins need one for them all,
    /// which nearly all are known to lie below. A higher one would hide more of the other cells.
    /// </summary>
    public static double CommonLimit(IEnumerable<double> ownLimits)
    {
        double[] sorted = [.. ownLimits.Order()];
        return sorted[(int)(ShareUnderCommonLimit * sorted.Length)];
    }

    public bool Holds(double reading) => reading == Value;
}
