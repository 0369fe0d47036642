using FlowKin.Kinetics.Courses;

namespace FlowKin.Fitting.Comparing;

/// <summary>A verdict without its fits, as a study keeps it beside the truth.</summary>
/// <param name="Gene">The gene that fitted best, whether or not it is needed. Null if the calculation failed.</param>
/// <param name="Chosen">The gene or the rival whose estimates were reported.</param>
/// <param name="Lag">How far the best rival fell behind the best model.</param>
internal sealed record StatedVerdict(
    SwitchingVerdict Switching,
    MemoryVerdict? Memory,
    string? Gene,
    string? Chosen,
    IReadOnlyList<Change> Changes,
    double Lag,
    IReadOnlyList<ModelScore> Models,
    string? Failure
)
{
    public static StatedVerdict Of(Verdict verdict) =>
        new(
            verdict.Switching,
            verdict.Memory,
            verdict.GeneName(),
            Chosen: verdict.Fits.Count > 0 ? verdict.Fits[verdict.Chosen].Candidate.Model : null,
            verdict.Changes(),
            verdict.LagOfBestRival(),
            verdict.Scores(),
            verdict.Failure
        );

    public bool NeedsSwitching() => Switching == SwitchingVerdict.Needed;

    public bool NeedsMemory() => Memory == MemoryVerdict.Needed;

    public bool NoModelFits() => Switching == SwitchingVerdict.NoModelFits;
}
