using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Replicates;

/// <summary>The SD τ of each quantity's logarithm between replicates. All conditions share it, and it widens every interval.</summary>
internal sealed class ReplicateSpread
{
    /// <summary>Of τ's half-Cauchy prior.</summary>
    private const double PriorScale = 0.15;
    private const double Least = 1e-4,
        Most = 3;
    private const int Levels = 400;

    private readonly OrderedDictionary<string, double[]> _draws = [];

    /// <param name="conditions">Those with replicates. Only where a quantity is identified do they say anything of its spread.</param>
    public ReplicateSpread(
        IReadOnlyList<(ReplicateShifts Shifts, IReadOnlyList<QuantityResult> Results)> conditions,
        int draws,
        Rng random
    )
    {
        var groups = conditions
            .SelectMany(own =>
                own.Results.Where(result => result.Estimate.Identified && result.Quantity is not null)
                    .Select(result =>
                        (
                            result.Quantity!.Name,
                            Deviations: own.Shifts.Quantities.GetValueOrDefault(result.Quantity.Name, [])
                        )
                    )
            )
            .Where(own => own.Deviations.Length > 1)
            .ToLookup(own => own.Name, own => own.Deviations);
        foreach (var name in groups.Select(own => own.Key).Prepend(DerivedQuantity.MeanProduction).Distinct())
        {
            _draws[name] = Draw([.. groups[name]], draws, random);
        }
    }

    public IEnumerable<KeyValuePair<string, Interval>> Intervals() =>
        _draws.Select(own => KeyValuePair.Create(own.Key, Interval.Of(own.Value)));

    /// <summary>From τ's posterior on a grid, with each condition's own mean integrated out.</summary>
    public static double[] Draw(IReadOnlyList<Deviation[]> conditions, int count, Rng random)
    {
        double[] levels =
        [
            .. Enumerable.Range(0, Levels).Select(level => Least * Math.Pow(Most / Least, level / (Levels - 1.0))),
        ];
        var heights = Array.ConvertAll(levels, spread =>
            Math.Log(spread / (1 + Math.Pow(spread / PriorScale, 2)))
            + conditions.Sum(own => LogLikelihood(own, spread))
        );
        var (peak, sum) = (heights.Max(), 0.0);
        var cumulative = Array.ConvertAll(heights, height => sum += Math.Exp(height - peak));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    levels[
                        Math.Min(
                            Array.BinarySearch(cumulative, random.Uniform() * sum) is var place && place < 0
                                ? ~place
                                : place,
                            Levels - 1
                        )
                    ]
                ),
        ];
    }

    /// <summary>A quantity that no condition identifies takes the spread of mean production.</summary>
    /// <param name="weight">1 over the number of replicates behind the result.</param>
    public QuantityResult Widen(QuantityResult result, double weight, Rng random)
    {
        if (result.Quantity is not { } quantity)
        {
            return result;
        }

        var factors = Array.ConvertAll(
            _draws.GetValueOrDefault(quantity.Name) ?? _draws[DerivedQuantity.MeanProduction],
            spread => Math.Exp(random.Normal(0, spread * Math.Sqrt(weight)))
        );
        var top = quantity.Dimension == Dimension.Share && result.Draws.Max() <= 1 ? 1 : double.PositiveInfinity;
        double[] Scattered(double[] draws) => [.. draws.Zip(factors, (draw, factor) => Math.Min(draw * factor, top))];
        var (before, draws) = (result.Estimate, Scattered(result.Draws));
        var after = Interval.Of(draws);
        var (down, up, isNarrow) = (
            Math.Min(after.Q05 / before.Q05, 1),
            Math.Max(after.Q95 / before.Q95, 1),
            Identifiability.IsNarrow(after)
        );

        // An interval can grow too wide to be an estimate. Both of its ends then still hold.
        ConditionalClaim Widened(ConditionalClaim claim) =>
            claim.Identified && !isNarrow
                ? new(false, after.Q05, after.Q95)
                : new(claim.Identified, claim.LowerBound * down, claim.UpperBound * up);
        var own = Widened(new(before.Identified, before.LowerBound, before.UpperBound));
        var estimate = before with
        {
            Q05 = after.Q05,
            Median = after.Median,
            Q95 = after.Q95,
            Identified = own.Identified,
            LowerBound = own.LowerBound,
            UpperBound = own.UpperBound,
            IfItSwitches = before.IfItSwitches is { } conditional ? Widened(conditional) : null,
        };
        return result with
        {
            Estimate = estimate,
            Draws = draws,
            Relative = result.Relative is { } relative ? Scattered(relative) : null,
        };
    }

    private static double LogLikelihood(Deviation[] replicates, double spread)
    {
        var weights = Array.ConvertAll(replicates, own => 1 / (own.Variance + (spread * spread)));
        var mean = replicates.Zip(weights, (own, weight) => weight * own.Value).Sum() / weights.Sum();
        return (
                replicates
                    .Zip(weights, (own, weight) => Math.Log(weight) - (weight * Math.Pow(own.Value - mean, 2)))
                    .Sum() - Math.Log(weights.Sum())
            ) / 2;
    }
}
