using FlowKin.Inference.Diagnostics;

namespace FlowKin.Fitting.Estimates;

/// <summary>Cuts what several candidates say of one quantity down to what they all would say.</summary>
internal static class Spanning
{
    /// <summary>The interval holds each one's.</summary>
    /// <param name="results">The first gives the median and the draws.</param>
    /// <param name="judgesAll">Whether the diagnostics are the worst of all, rather than the first one's.</param>
    public static QuantityResult Of(IReadOnlyList<QuantityResult> results, bool judgesAll = true)
    {
        var first = results[0];
        Estimate[] estimates = [.. results.Select(result => result.Estimate)];
        var span = new Interval(
            estimates.Min(estimate => estimate.Q05),
            first.Estimate.Median,
            estimates.Max(estimate => estimate.Q95)
        );

        // Only those that ran under the sceptic's prior can say whether the data decide.
        Estimate[] tested =
        [
            .. estimates.Where(estimate => estimate.VagueRhat is not null).DefaultIfEmpty(first.Estimate),
        ];
        var identified = Array.TrueForAll(tested, estimate => estimate.Identified) && Identifiability.IsNarrow(span);
        var hasLowerBound =
            !identified && Array.TrueForAll(tested, estimate => estimate.Identified || estimate.LowerBound is not null);
        var hasUpperBound =
            !identified && Array.TrueForAll(tested, estimate => estimate.Identified || estimate.UpperBound is not null);

        Estimate[] judged = judgesAll ? estimates : [first.Estimate];
        var spanned = first.Estimate.WithRange(span) with
        {
            Identified = identified,
            LowerBound = hasLowerBound
                ? tested.Min(estimate => Math.Min(estimate.LowerBound ?? span.Q05, span.Q05))
                : null,
            UpperBound = hasUpperBound
                ? tested.Max(estimate => Math.Max(estimate.UpperBound ?? span.Q95, span.Q95))
                : null,
            Rhat = judged.Max(estimate => estimate.Rhat),
            Ess = judged.Min(estimate => estimate.Ess),
            TailEss = judged.Min(estimate => estimate.TailEss),
            Contraction = tested.Max(estimate => estimate.Contraction),
            PriorShift = tested.Max(estimate => estimate.PriorShift),
            VagueRhat = tested.Max(estimate => estimate.VagueRhat),
            VagueEss = tested.Min(estimate => estimate.VagueEss),
        };
        var draws = results.Count == 1 ? first.Draws : Stretched(first.Draws, first.Estimate.Range(), span);
        return first with { Estimate = spanned, Draws = draws };
    }

    /// <summary>The draws keep their order and their median, and take the quantiles that are reported.</summary>
    private static double[] Stretched(double[] draws, Interval from, Interval to)
    {
        var median = from.Median;
        double Power(double end, double wanted) =>
            end == median ? 1 : Math.Log(wanted / median) / Math.Log(end / median);

        var below = Power(from.Q05, to.Q05);
        var above = Power(from.Q95, to.Q95);
        return Array.ConvertAll(draws, draw => median * Math.Pow(draw / median, draw < median ? below : above));
    }
}
