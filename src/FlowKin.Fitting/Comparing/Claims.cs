using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Comparing;

/// <summary>Cuts the chosen gene's estimates down to what every model that fits would say.</summary>
/// <param name="XiError">The standard error of ln ξ.</param>
internal sealed record Claims(Comparison Comparison, bool GeneSwitches, double XiError)
{
    /// <summary>β, which these conditions share.</summary>
    /// <param name="areAll">Whether the experiment has no others.</param>
    public static QuantityResult OfShared(
        QuantityResult result,
        IReadOnlyList<(Comparison Comparison, FitVerdict Verdict)> sharing,
        bool areAll
    ) =>
        sharing.All(own => own.Comparison.Switching() == SwitchingVerdict.Needed)
            ? result
            : Withheld(
                result,
                conditional: areAll
                    && sharing.All(own => own.Comparison.GeneFits())
                    && !sharing.All(own => own.Verdict.LikeControl)
            );

    /// <summary>Whether its interval spans several fits. The gene's chains may then dwell in different modes without harm.</summary>
    public bool Spans(DerivedQuantity quantity) =>
        Comparison.Switching() == SwitchingVerdict.NotNeeded
        && !quantity.IsShared
        && (quantity.IsCommon || !GeneSwitches);

    public QuantityResult Of(DerivedQuantity quantity, QuantityResult result)
    {
        switch (Comparison.Switching())
        {
            case SwitchingVerdict.Needed:
                return result;
            case SwitchingVerdict.NoModelFits:
                return Withheld(result, conditional: false);
            case SwitchingVerdict.NotNeeded when Spans(quantity):
                return Spanned(quantity, result);
            default:
                // A rival that fits leaves no bound: it is always on, yet its law may be that of the rarest bursts.
                var withheld = Withheld(result, Comparison.GeneFits());
                var least =
                    quantity.Name == DerivedQuantity.ActiveFraction && Comparison.FittingRivals().Count == 0
                        ? withheld.Estimate.Conditional()
                        : null;
                return withheld with
                {
                    Estimate = withheld.Estimate with
                    {
                        LowerBound = least is { Identified: true } ? least.Q05 : least?.LowerBound,
                    },
                };
        }
    }

    private static QuantityResult Withheld(QuantityResult result, bool conditional)
    {
        var own = result.Estimate;
        var ifItSwitches =
            conditional && own.HasRoughlyConverged()
                ? new ConditionalClaim(own.Identified, own.LowerBound, own.UpperBound)
                : null;
        return result with { Estimate = own.Undetermined() with { IfItSwitches = ifItSwitches }, IsClaimed = false };
    }

    private QuantityResult Spanned(DerivedQuantity quantity, QuantityResult result)
    {
        var (own, geneFits) = (result.Estimate, Comparison.GeneFits());
        Interval[] all =
        [
            .. Comparison
                .Models.Where(model => Comparison.Fits(model) && model.Quantities.ContainsKey(quantity.Name))
                .OrderBy(model => model.Deviance)
                .Select(model => WithXiError(model.Quantities[quantity.Name], quantity.CountsProteins ? XiError : 0)),
            .. geneFits ? [new(own.Q05, own.Median, own.Q95)] : Array.Empty<Interval>(),
        ];
        return all.Length == 0
            ? Withheld(result, conditional: false)
            : Spanning(result, all, geneFits) with
            {
                IsClaimed = geneFits && !own.HasRoughlyConverged(),
            };
    }

    /// <param name="all">The first gives the median.</param>
    /// <param name="ownFits">Whether the model that gave the result is among them, so that its test of the prior counts.</param>
    public static QuantityResult Spanning(QuantityResult result, Interval[] all, bool ownFits)
    {
        var (own, span) = (
            result.Estimate,
            new Interval(all.Min(interval => interval.Q05), all[0].Median, all.Max(interval => interval.Q95))
        );
        var identified = (own.Identified || !ownFits) && Identifiability.IsNarrow(span);
        double? Bound(double? ofOwn, double end, Func<double, double, double> outer) =>
            !identified && ownFits && (own.Identified || ofOwn is not null) ? outer(ofOwn ?? end, end) : null;
        var estimate = own with
        {
            Q05 = span.Q05,
            Median = span.Median,
            Q95 = span.Q95,
            Identified = identified,
            LowerBound = Bound(own.LowerBound, span.Q05, Math.Min),
            UpperBound = Bound(own.UpperBound, span.Q95, Math.Max),
        };
        return result with
        {
            Estimate = estimate,
            Draws = Stretched(result.Draws, new(own.Q05, own.Median, own.Q95), span),
        };
    }

    public static Interval WithXiError(Interval interval, double error)
    {
        double Reach(double end) => Math.Exp(double.Hypot(Math.Log(end / interval.Median), 1.645 * error));
        return new(interval.Median / Reach(interval.Q05), interval.Median, interval.Median * Reach(interval.Q95));
    }

    /// <summary>The draws keep their order, and take the quantiles that are reported.</summary>
    private static double[] Stretched(double[] draws, Interval from, Interval to)
    {
        double Power(double old, double wanted) =>
            old == from.Median ? 1 : Math.Log(wanted / to.Median) / Math.Log(old / from.Median);
        var (down, up) = (Power(from.Q05, to.Q05), Power(from.Q95, to.Q95));
        return Array.ConvertAll(draws, draw =>
            to.Median * Math.Pow(draw / from.Median, draw < from.Median ? down : up)
        );
    }
}
