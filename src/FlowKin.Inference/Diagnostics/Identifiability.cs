using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Diagnostics;

/// <summary>
/// Whether the data or the prior decide a positive quantity. A narrow posterior is no proof, since many conditions'
/// priors can narrow β together. So the posterior is compared with its prior, and with the posterior under a vaguer one.
/// </summary>
/// <param name="Contraction">The posterior's 90% width over the prior's, in logarithms. 0 under a flat prior.</param>
/// <param name="PriorShift">How far the vaguer prior moves the median or an end of the interval, in posterior SDs.</param>
/// <param name="LowerBound">Where the quantity is not identified: a limit from below that holds under both priors, if any does.</param>
public sealed record Identifiability(
    bool Identified,
    double Contraction,
    double PriorShift,
    double? LowerBound,
    double? UpperBound
)
{
    private const double LargestContraction = 0.6,
        LargestShift = 1;

    /// <summary>An interval whose ends are further apart than this factor is no estimate, whatever the prior.</summary>
    private const double LargestRange = 20;

    /// <summary>A move of less than this, in logarithms, changes no conclusion, however narrow the posterior.</summary>
    private const double Negligible = 0.1;

    /// <param name="prior">Null for a flat one.</param>
    /// <param name="vague">The posterior under the vaguer prior.</param>
    public static Identifiability Of(Interval posterior, Interval? prior, Interval vague)
    {
        var width = Math.Log(posterior.Q95 / posterior.Q05);
        var contraction = prior is { } before ? width / Math.Log(before.Q95 / before.Q05) : 0;
        double down = Math.Abs(Math.Log(vague.Q05 / posterior.Q05)),
            up = Math.Abs(Math.Log(vague.Q95 / posterior.Q95));
        var move = Math.Max(Math.Abs(Math.Log(vague.Median / posterior.Median)), Math.Max(down, up));
        var allowed = Math.Max(LargestShift * posterior.LogSd(), Negligible);
        var identified = contraction < LargestContraction && move <= allowed && IsNarrow(posterior);

        // An end is a bound if the vaguer prior does not push it outwards, and it is not just the prior's own end.
        bool Holds(double outwards, double insidePrior) =>
            !identified && outwards <= Math.Max(0.5 * posterior.LogSd(), Negligible) && insidePrior > Negligible;
        var lower = Holds(
            Math.Log(posterior.Q05 / vague.Q05),
            prior is { } low ? Math.Log(posterior.Q05 / low.Q05) : double.PositiveInfinity
        );
        var upper = Holds(
            Math.Log(vague.Q95 / posterior.Q95),
            prior is { } high ? Math.Log(high.Q95 / posterior.Q95) : double.PositiveInfinity
        );
        return new(
            identified,
            contraction,
            move / posterior.LogSd(),
            lower ? Math.Min(posterior.Q05, vague.Q05) : null,
            upper ? Math.Max(posterior.Q95, vague.Q95) : null
        );
    }

    internal static bool IsNarrow(Interval interval) => interval.Q95 < LargestRange * interval.Q05;
}

/// <summary>The median and the central 90% of some draws.</summary>
public readonly record struct Interval(double Q05, double Median, double Q95)
{
    public static Interval Of(IEnumerable<double> draws)
    {
        double[] sorted = [.. draws];
        Array.Sort(sorted);
        return new(
            SortedArrayStatistics.Quantile(sorted, 0.05),
            SortedArrayStatistics.Median(sorted),
            SortedArrayStatistics.Quantile(sorted, 0.95)
        );
    }

    public bool Covers(double value) => Q05 <= value && value <= Q95;

    /// <summary>The SD of a normal logarithm with this interval.</summary>
    internal double LogSd() => Math.Log(Q95 / Q05) / 3.29;
}
