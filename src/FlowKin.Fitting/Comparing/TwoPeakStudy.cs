using FlowKin.Kinetics.Synthetic;

namespace FlowKin.Fitting.Comparing;

/// <summary>What gives a synthetic tube its two peaks. The study simulates them in equal numbers.</summary>
internal enum TwoPeakKind
{
    Switching,
    TwoStrains,
}

/// <summary>One simulated tube with two peaks, and the pipeline's answer.</summary>
/// <param name="FloorShare">Of the kept cells, those on the amplifier's lowest step.</param>
/// <param name="Truths">Also of the quantities that were not reported.</param>
internal sealed record JudgedTwoPeaks(
    string Name,
    TwoPeakKind Kind,
    SecondStrain? SecondStrain,
    double FloorShare,
    IReadOnlyDictionary<string, double> Truths,
    StatedVerdict Verdict,
    IReadOnlyList<JudgedClaim> Claims
)
{
    public IEnumerable<JudgedClaim> ClaimsOfRates() =>
        Claims.Where(claim => claim.Quantity is "lambda_act" or "lambda_ina");

    public bool FoundBothRates() =>
        Verdict.NeedsSwitching() && ClaimsOfRates().Count(claim => claim.Estimate.Identified) == 2;
}

/// <summary>How often slow switching is told from two strains in one tube: "two_peaks" in calibration.json.</summary>
/// <param name="Found">Of the switching genes, those called needed with both rates identified.</param>
/// <param name="FalseAlarms">Of the tubes with two strains, those called needed.</param>
/// <param name="Rates">The claims about the switching genes' two rates.</param>
internal sealed record TwoPeakStudy(
    int Experiments,
    Tally Found,
    Tally FalseAlarms,
    Tally NoModelFits,
    ClaimRecord Rates,
    ClaimRecord All,
    IReadOnlyDictionary<string, ClaimRecord> Quantities
)
{
    public const double LeastFound = 0.85;

    public bool Passes => Targets().All(target => target.IsMet());

    public StudyTarget[] Targets() =>
        [
            StudyTarget.AtLeast(LeastFound, Found, "Slow genes called needed, with both rates identified"),
            StudyTarget.AtLeast(
                SwitchingStudy.LeastTrue,
                Rates.Intervals,
                "Intervals of those rates that hold the truth"
            ),
            StudyTarget.AtMost(SwitchingStudy.MostFalseAlarms, FalseAlarms, "Two strains called needed"),
        ];

    public static TwoPeakStudy Of(IReadOnlyList<JudgedTwoPeaks> tubes)
    {
        var byKind = tubes.ToLookup(tube => tube.Kind);
        var switching = byKind[TwoPeakKind.Switching];
        JudgedClaim[] claims = [.. tubes.SelectMany(tube => tube.Claims)];
        return new TwoPeakStudy(
            tubes.Count,
            Found: Tally.Over(switching.Select(tube => tube.FoundBothRates())),
            FalseAlarms: Tally.Over(byKind[TwoPeakKind.TwoStrains].Select(tube => tube.Verdict.NeedsSwitching())),
            NoModelFits: Tally.Over(tubes.Select(tube => tube.Verdict.NoModelFits())),
            Rates: ClaimRecord.Over([.. switching.SelectMany(tube => tube.ClaimsOfRates())]),
            All: ClaimRecord.Over(claims),
            Quantities: ClaimRecord.ByQuantity(claims)
        );
    }
}
