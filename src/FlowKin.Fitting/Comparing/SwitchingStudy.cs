using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;

namespace FlowKin.Fitting.Comparing;

/// <summary>The kinds of gene that the study simulates, in equal numbers.</summary>
internal enum GeneKind
{
    AlwaysOn,
    Slow,
    Bursty,
}

/// <summary>What was said of one quantity, beside its true value.</summary>
/// <param name="Truth">NaN where the true gene has no such quantity, so that any claim is wrong.</param>
internal sealed record JudgedClaim(string Quantity, double Truth, Estimate Estimate)
{
    public bool Covers() => Estimate.Q05 <= Truth && Truth <= Estimate.Q95;

    /// <summary>Whether each of its bounds holds.</summary>
    public IEnumerable<bool> Bounds() =>
        new[]
        {
            Estimate.LowerBound is { } lower ? Truth >= lower : (bool?)null,
            Estimate.UpperBound is { } upper ? Truth <= upper : null,
        }.OfType<bool>();
}

/// <summary>One simulated experiment, and the pipeline's answer.</summary>
/// <param name="Lag">How far the best rival fell behind the best model.</param>
internal sealed record JudgedExperiment(
    GeneKind Kind,
    Switching Rates,
    StandInCells Cells,
    SwitchingVerdict Verdict,
    double Lag,
    IReadOnlyList<JudgedClaim> Claims
)
{
    /// <summary>Whether a snapshot should be able to show that it switches.</summary>
    public bool IsEvident() =>
        Kind == GeneKind.Slow
        && Math.Max(Rates.Activation, Rates.Inactivation) < 1.5
        && Rates.ActiveFraction is >= 0.25 and <= 0.75
        && Cells.Variation <= 0.3;
}

/// <summary>So many of so many.</summary>
internal sealed record Tally(int Count, int Of)
{
    public double? Share => Of > 0 ? (double)Count / Of : null;

    public static Tally Over(IEnumerable<bool> outcomes) =>
        outcomes.ToArray() is var all ? new(all.Count(holds => holds), all.Length) : null!;
}

/// <param name="Identified">Of all the estimates.</param>
/// <param name="Intervals">Of the identified ones, those that hold the truth.</param>
/// <param name="Bounds">Of the bounds, those that hold.</param>
internal sealed record ClaimRecord(Tally Identified, Tally Intervals, Tally Bounds)
{
    public static ClaimRecord Over(IReadOnlyList<JudgedClaim> claims) =>
        new(
            Tally.Over(claims.Select(claim => claim.Estimate.Identified)),
            Tally.Over(claims.Where(claim => claim.Estimate.Identified).Select(claim => claim.Covers())),
            Tally.Over(claims.SelectMany(claim => claim.Bounds()))
        );

    public static OrderedDictionary<string, ClaimRecord> ByQuantity(IEnumerable<JudgedClaim> claims) =>
        new(claims.GroupBy(claim => claim.Quantity).Select(same => KeyValuePair.Create(same.Key, Over([.. same]))));
}

/// <summary>How often the whole pipeline's claims are true of cells that it did not make: "switching" in calibration.json.</summary>
/// <param name="Needed">For each kind of gene, how often switching was called needed.</param>
/// <param name="Found">Of the genes whose switching is evident, those where it was called needed and the active fraction identified.</param>
internal sealed record SwitchingStudy(
    int Experiments,
    ClaimRecord All,
    IReadOnlyDictionary<string, ClaimRecord> Quantities,
    IReadOnlyDictionary<GeneKind, Tally> Needed,
    Tally Found,
    Tally NoModelFits
)
{
    public const double LeastTrue = 0.85,
        MostFalseAlarms = 0.05,
        LeastFound = 0.8;

    /// <summary>Refusing to answer is no way to pass: with no identified interval, it fails.</summary>
    public bool Passes =>
        All.Intervals.Share >= LeastTrue
        && !(All.Bounds.Share < LeastTrue)
        && !(Needed[GeneKind.AlwaysOn].Share > MostFalseAlarms)
        && !(Found.Share < LeastFound);

    public static SwitchingStudy Of(IReadOnlyList<JudgedExperiment> experiments) =>
        new(
            experiments.Count,
            ClaimRecord.Over([.. experiments.SelectMany(experiment => experiment.Claims)]),
            ClaimRecord.ByQuantity(experiments.SelectMany(experiment => experiment.Claims)),
            Enum.GetValues<GeneKind>()
                .ToDictionary(
                    kind => kind,
                    kind =>
                        Tally.Over(
                            experiments
                                .Where(own => own.Kind == kind)
                                .Select(own => own.Verdict == SwitchingVerdict.Needed)
                        )
                ),
            Tally.Over(
                experiments
                    .Where(own => own.IsEvident())
                    .Select(own =>
                        own.Verdict == SwitchingVerdict.Needed
                        && own.Claims.Single(claim =>
                            claim.Quantity == DerivedQuantity.ActiveFraction
                        ).Estimate.Identified
                    )
            ),
            Tally.Over(experiments.Select(own => own.Verdict == SwitchingVerdict.NoModelFits))
        );
}
