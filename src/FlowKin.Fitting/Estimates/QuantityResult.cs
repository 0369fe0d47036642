using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Estimates;

/// <summary>One reported quantity, with its draws.</summary>
/// <param name="Condition">Null for the experiment's own β.</param>
/// <param name="Draws">Of all chains in turn.</param>
internal sealed record QuantityResult(
    string? Condition,
    string Name,
    Dimension Dimension,
    Estimate Estimate,
    double[] Draws
)
{
    /// <summary>Some draws under the sceptic's prior, for a figure.</summary>
    public double[] Sceptics { get; init; } = [];

    /// <summary>Some draws from the prior, for a figure. None where it is flat.</summary>
    public double[] Prior { get; init; } = [];

    /// <summary>False where its chains decide no finding, so that their convergence does not matter.</summary>
    public bool IsClaimed { get; init; }

    /// <summary>False for one that was given, or that repeats its prior.</summary>
    public bool IsFitted { get; init; } = true;

    /// <summary>One that was given, or that repeats its prior by independent draws.</summary>
    public static QuantityResult Unfitted(string condition, DerivedQuantity quantity, double[] draws, string unit)
    {
        var interval = Interval.Of(draws);
        var estimate = new Estimate(
            interval.Median,
            interval.Q05,
            interval.Q95,
            Rhat: 1,
            Ess: draws.Length,
            Identified: false,
            unit,
            Contraction: 1,
            PriorShift: 0,
            LowerBound: null,
            UpperBound: null
        )
        {
            TailEss = draws.Length,
        };
        return new QuantityResult(condition, quantity.Name, quantity.Dimension, estimate, draws) { IsFitted = false };
    }

    /// <summary>Its name in summary.json and in the tables of draws.</summary>
    public string Key() => Condition is null ? Name : $"{Condition}.{Name}";

    public QuantityResult Withheld() =>
        this with
        {
            Estimate = Estimate.Undetermined() with { IfItSwitches = null },
            IsClaimed = false,
        };

    /// <summary>
    /// With a further error, which the chains know nothing of. It comes after the test of the prior, whose pull its
    /// noise would hide.
    /// </summary>
    /// <param name="factors">One for each draw. The sceptic's draws, which may be more, use them over again.</param>
    public QuantityResult Times(double[] factors)
    {
        var isAtMostOne = Dimension == Dimension.Share && Draws.Max() <= 1;
        var ceiling = isAtMostOne ? 1 : double.PositiveInfinity;
        double[] Scattered(double[] draws) =>
            [.. draws.Select((draw, index) => Math.Min(draw * factors[index % factors.Length], ceiling))];

        var draws = Scattered(Draws);
        var range = Interval.Of(draws);
        var downwards = Math.Min(range.Q05 / Estimate.Q05, 1);
        var upwards = Math.Max(range.Q95 / Estimate.Q95, 1);

        // An interval can grow too wide to be an estimate. Both of its ends then still hold.
        ConditionalClaim Widened(ConditionalClaim claim) =>
            claim.Identified && !Identifiability.IsNarrow(range)
                ? new ConditionalClaim(Identified: false, range.Q05, range.Q95)
                : new ConditionalClaim(claim.Identified, claim.LowerBound * downwards, claim.UpperBound * upwards);

        var estimate = Estimate.WithRange(range).With(Widened(Estimate.Claim())) with
        {
            IfItSwitches = Estimate.IfItSwitches is { } conditional ? Widened(conditional) : null,
        };
        return this with { Estimate = estimate, Draws = draws, Sceptics = Scattered(Sceptics) };
    }
}
