using FlowKin.Fitting.Comparing;
using FlowKin.Inference.Diagnostics;

namespace FlowKin.Fitting.Contrasts;

/// <summary>An entry of "contrasts" in summary.json: a condition's value over the baseline's.</summary>
/// <param name="Replicates">The fewer of the two conditions'.</param>
internal sealed record Contrast(
    string Condition,
    string Baseline,
    string Quantity,
    double Median,
    double Q05,
    double Q95,
    int Replicates
)
{
    /// <summary>Draw by draw, so that what the two share cancels.</summary>
    public static Contrast Of(
        string condition,
        string baseline,
        string quantity,
        double[] draws,
        double[] baselineDraws,
        int replicates
    )
    {
        var ratios = draws.Zip(baselineDraws, (value, ofBaseline) => value / ofBaseline);
        var interval = Interval.Of(ratios);
        return new Contrast(condition, baseline, quantity, interval.Median, interval.Q05, interval.Q95, replicates);
    }

    public bool Covers(double ratio) => Q05 <= ratio && ratio <= Q95;
}

/// <summary>How often contrasts of mean production are right: "contrasts" in calibration.json.</summary>
/// <param name="FalseAlarms">Between equal conditions, those that exclude 1.</param>
/// <param name="Found">Of the twofold ones, those that lie above 1.</param>
/// <param name="Covered">Of the twofold ones, those that hold 2.</param>
/// <param name="OtherFalseAlarms">As the first, for every other quantity.</param>
internal sealed record ContrastStudy(Tally FalseAlarms, Tally Found, Tally Covered, Tally OtherFalseAlarms)
{
    public const string Equal = "equal";
    public const string Twofold = "twofold";

    public bool Passes => FalseAlarms.Share <= 0.14 && Found.Share >= 0.9;

    /// <summary>An experiment that gives no contrast has found nothing.</summary>
    public static ContrastStudy Of(IReadOnlyList<IReadOnlyList<Contrast>> experiments, string quantity)
    {
        var byCondition = experiments.SelectMany(contrasts => contrasts).ToLookup(contrast => contrast.Condition);
        var equal = byCondition[Equal].ToLookup(contrast => contrast.Quantity == quantity);
        var twofold = byCondition[Twofold].Where(contrast => contrast.Quantity == quantity).ToList();
        return new ContrastStudy(
            FalseAlarms: Tally.Over(equal[true].Select(contrast => !contrast.Covers(1))),
            Found: new Tally(twofold.Count(contrast => contrast.Q05 > 1), experiments.Count),
            Covered: Tally.Over(twofold.Select(contrast => contrast.Covers(2))),
            OtherFalseAlarms: Tally.Over(equal[false].Select(contrast => !contrast.Covers(1)))
        );
    }
}
