using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Diagnostics;

/// <summary>
/// Whether the data or the prior decide a positive quantity. A narrow posterior is no proof, since many conditions'
/// priors can narrow β together. So the posterior is compared with its prior, and with the posterior under a vaguer
/// one.
/// </summary>
/// <param name="Contraction">The posterior's 90% width over the prior's, in logarithms. 0 under a flat prior.</param>
/// <param name="PriorShift">
/// How far the vaguer prior moves the median or an end of the interval, in posterior SDs.
/// </param>
/// <param name="LowerBound">
/// Where the quantity is not identified: a limit from below that holds under both priors, if any does.
/// </param>
public sealed record Identifiability(
    bool Identified,
    double Contraction,
    double PriorShift,
    double? LowerBound,
    double? UpperBound
)
{
    private const double LargestContraction = 0.6;
    private const double LargestShift = 1;

    /// <summary>An interval whose ends are further apart than this factor is no estimate, whatever the prior.</summary>
    private const double LargestRange = 20;

    /// <summary>A move of less than this, in logarithms, changes no conclusion, however narrow the posterior.</summary>
    private const double Negligible = 0.1;

    /// <param name="prior">Null for a flat one.</param>
    /// <param name="vague">The posterior under the vaguer prior.</param>
    public static Identifiability Of(Interval posterior, Interval? prior, Interval vague)
    {
        var width = Math.Log(posterior.Q95 / posterior.Q05);
        double contraction = 0;
        var lowerEndInsidePrior = double.PositiveInfinity;
        var upperEndInsidePrior = double.PositiveInfinity;
        if (prior is { } before)
        {
            contraction = width / Math.Log(before.Q95 / before.Q05);
            lowerEndInsidePrior = Math.Log(posterior.Q05 / before.Q05);
            upperEndInsidePrior = Math.Log(before.Q95 / posterior.Q95);
        }

        var lowerEndMove = Math.Abs(Math.Log(vague.Q05 / posterior.Q05));
        var medianMove = Math.Abs(Math.Log(vague.Median / posterior.Median));
        var upperEndMove = Math.Abs(Math.Log(vague.Q95 / posterior.Q95));
        var move = Math.Max(medianMove, Math.Max(lowerEndMove, upperEndMove));
        var allowedMove = Math.Max(LargestShift * posterior.LogSd(), Negligible);
        var identified = contraction < LargestContraction && move <= allowedMove && IsNarrow(posterior);

        // An end is a bound if the vaguer prior does not push it outwards, and it is not just the prior's own end.
        var allowedOutwards = Math.Max(0.5 * posterior.LogSd(), Negligible);
        bool IsBound(double outwards, double insidePrior) =>
            !identified && outwards <= allowedOutwards && insidePrior > Negligible;
        var hasLowerBound = IsBound(outwards: Math.Log(posterior.Q05 / vague.Q05), lowerEndInsidePrior);
        var hasUpperBound = IsBound(outwards: Math.Log(vague.Q95 / posterior.Q95), upperEndInsidePrior);
        return new Identifiability(
            identified,
            contraction,
            PriorShift: move / posterior.LogSd(),
            LowerBound: hasLowerBound ? Math.Min(posterior.Q05, vague.Q05) : null,
            UpperBound: hasUpperBound ? Math.Max(posterior.Q95, vague.Q95) : null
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
        RadixSort.Sort(sorted);
        return new(
            Q05: SortedArrayStatistics.Quantile(sorted, 0.05),
            Median: SortedArrayStatistics.Median(sorted),
            Q95: SortedArrayStatistics.Quantile(sorted, 0.95)
        );
    }

    public bool Covers(double value) => Q05 <= value && value <= Q95;

    /// <summary>The SD of a normal logarithm with this interval.</summary>
    internal double LogSd() => Math.Log(Q95 / Q05) / 3.29;
}
