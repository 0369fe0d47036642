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
        double[] ofBaseline,
        int replicates
    ) =>
        Interval.Of(draws.Zip(ofBaseline, (own, other) => own / other)) is var ratio
            ? new(condition, baseline, quantity, ratio.Median, ratio.Q05, ratio.Q95, replicates)
            : null!;

    public bool Covers(double ratio) => Q05 <= ratio && ratio <= Q95;
}

/// <summary>How often contrasts of mean production are right: "contrasts" in calibration.json.</summary>
/// <param name="FalseAlarms">Between equal conditions, those that exclude 1.</param>
/// <param name="Found">Of the twofold ones, those that lie above 1.</param>
/// <param name="Covered">Of the twofold ones, those that hold 2.</param>
/// <param name="OtherFalseAlarms">As the first, for every other quantity.</param>
internal sealed record ContrastStudy(Tally FalseAlarms, Tally Found, Tally Covered, Tally OtherFalseAlarms)
{
    public const string Equal = "equal",
        Twofold = "twofold";

    public bool Passes => FalseAlarms.Share <= 0.14 && Found.Share >= 0.9;

    /// <summary>An experiment that gives no contrast has found nothing.</summary>
    public static ContrastStudy Of(IReadOnlyList<IReadOnlyList<Contrast>> experiments, string quantity)
    {
        Contrast?[] Named(string condition) =>
            [
                .. experiments.Select(all =>
                    all.FirstOrDefault(own => own.Condition == condition && own.Quantity == quantity)
                ),
            ];
        return new(
            Tally.Over(Named(Equal).OfType<Contrast>().Select(own => !own.Covers(1))),
            Tally.Over(Named(Twofold).Select(own => own?.Q05 > 1)),
            Tally.Over(Named(Twofold).OfType<Contrast>().Select(own => own.Covers(2))),
            Tally.Over(
                experiments
                    .SelectMany(all => all)
                    .Where(own => own.Condition == Equal && own.Quantity != quantity)
                    .Select(own => !own.Covers(1))
            )
        );
    }
}
