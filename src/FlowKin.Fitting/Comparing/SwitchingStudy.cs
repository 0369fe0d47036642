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
    public IEnumerable<bool> Bounds()
    {
        if (Estimate.LowerBound is { } lower)
        {
            yield return Truth >= lower;
        }

        if (Estimate.UpperBound is { } upper)
        {
            yield return Truth <= upper;
        }
    }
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

    public static Tally Over(IEnumerable<bool> outcomes)
    {
        var all = outcomes.ToArray();
        return new Tally(Count: all.Count(holds => holds), Of: all.Length);
    }
}

/// <param name="Identified">Of all the estimates.</param>
/// <param name="Intervals">Of the identified ones, those that hold the truth.</param>
/// <param name="Bounds">Of the bounds, those that hold.</param>
internal sealed record ClaimRecord(Tally Identified, Tally Intervals, Tally Bounds)
{
    public static ClaimRecord Over(IReadOnlyList<JudgedClaim> claims)
    {
        var identified = claims.Where(claim => claim.Estimate.Identified);
        return new ClaimRecord(
            Identified: Tally.Over(claims.Select(claim => claim.Estimate.Identified)),
            Intervals: Tally.Over(identified.Select(claim => claim.Covers())),
            Bounds: Tally.Over(claims.SelectMany(claim => claim.Bounds()))
        );
    }

    public static OrderedDictionary<string, ClaimRecord> ByQuantity(IEnumerable<JudgedClaim> claims)
    {
        var records = new OrderedDictionary<string, ClaimRecord>();
        foreach (var ofQuantity in claims.GroupBy(claim => claim.Quantity))
        {
            records[ofQuantity.Key] = Over([.. ofQuantity]);
        }

        return records;
    }
}

/// <summary>
/// How often the whole pipeline's claims are true of cells that it did not make: "switching" in calibration.json.
/// </summary>
/// <param name="Needed">For each kind of gene, how often switching was called needed.</param>
/// <param name="Found">
/// Of the genes whose switching is evident, those where it was called needed and the active fraction identified.
/// </param>
internal sealed record SwitchingStudy(
    int Experiments,
    ClaimRecord All,
    IReadOnlyDictionary<string, ClaimRecord> Quantities,
    IReadOnlyDictionary<GeneKind, Tally> Needed,
    Tally Found,
    Tally NoModelFits
)
{
    public const double LeastTrue = 0.85;
    public const double MostFalseAlarms = 0.05;
    public const double LeastFound = 0.8;

    /// <summary>Refusing to answer is no way to pass: with no identified interval, it fails.</summary>
    public bool Passes
    {
        get
        {
            // The share of an empty tally is null, and every comparison with null is false.
            var intervalsHold = All.Intervals.Share >= LeastTrue;
            var boundsFail = All.Bounds.Share < LeastTrue;
            var raisesFalseAlarms = Needed[GeneKind.AlwaysOn].Share > MostFalseAlarms;
            var missesSwitching = Found.Share < LeastFound;
            return intervalsHold && !boundsFail && !raisesFalseAlarms && !missesSwitching;
        }
    }

    public static SwitchingStudy Of(IReadOnlyList<JudgedExperiment> experiments)
    {
        JudgedClaim[] claims = [.. experiments.SelectMany(experiment => experiment.Claims)];
        var needed = new Dictionary<GeneKind, Tally>();
        foreach (var kind in Enum.GetValues<GeneKind>())
        {
            var ofKind = experiments.Where(experiment => experiment.Kind == kind);
            needed[kind] = Tally.Over(ofKind.Select(experiment => experiment.Verdict == SwitchingVerdict.Needed));
        }

        var evident = experiments.Where(experiment => experiment.IsEvident());
        return new SwitchingStudy(
            experiments.Count,
            All: ClaimRecord.Over(claims),
            Quantities: ClaimRecord.ByQuantity(claims),
            needed,
            Found: Tally.Over(evident.Select(FoundSwitching)),
            NoModelFits: Tally.Over(
                experiments.Select(experiment => experiment.Verdict == SwitchingVerdict.NoModelFits)
            )
        );
    }

    private static bool FoundSwitching(JudgedExperiment experiment)
    {
        if (experiment.Verdict != SwitchingVerdict.Needed)
        {
            return false;
        }

        var activeFraction = experiment.Claims.Single(claim => claim.Quantity == DerivedQuantity.ActiveFraction);
        return activeFraction.Estimate.Identified;
    }
}
