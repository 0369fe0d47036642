using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Estimates;
using MathNet.Numerics.Statistics;

namespace FlowKin.Summaries;

/// <summary>
/// How one sample's cells were chosen. Its readings are needed only in a course, and so are read on demand.
/// </summary>
/// <param name="LoadReadings">Before any division by size.</param>
/// <param name="LoadSizes">What each cell was divided by. Null where scatter was not looked at.</param>
internal sealed record SampleRecord(
    string Name,
    CleaningRecord Cleaning,
    Func<double[]> LoadReadings,
    Func<double[]?> LoadSizes
);

/// <summary>All that is known of one condition, but for its estimates.</summary>
/// <param name="Chains">Null if its calculation failed.</param>
internal sealed record ConditionRecord(
    ConditionDesign Design,
    ConditionCheck Check,
    IReadOnlyList<SampleRecord> Samples,
    SizeSummary? Size,
    ChainVerdict? Chains
)
{
    public ConditionSummary ToSummary()
    {
        CleaningRecord[] cleanings = [.. Samples.Select(sample => sample.Cleaning)];
        var kept = cleanings.Sum(cleaning => cleaning.Kept);
        var gates = cleanings[0].Rejected.Keys;
        var verdict = Check.Verdict;
        var summary = new ConditionSummary(
            Events: cleanings.Sum(cleaning => cleaning.Events),
            kept,
            Check.Ks(),
            Check.Replicates?.Distance.Ks,
            Mean: cleanings.Sum(cleaning => cleaning.Mean * ((double)cleaning.Kept / kept)),
            Rejected: gates.ToDictionary(gate => gate, gate => cleanings.Sum(cleaning => cleaning.Rejected[gate])),
            Check.Found(),
            Check.Error.Flow,
            Check.Error.FlowNoise,
            Check.Error.Exact,
            Check.Widening,
            DimStrays: Check.Samples.Select(sample => sample.DimStrays).DefaultIfEmpty().Average(),
            BrightStrays: Check.Samples.Select(sample => sample.BrightStrays).DefaultIfEmpty().Average(),
            Check.Origins,
            verdict.Switching,
            verdict.Scores(),
            Size
        )
        {
            Replicates = Design.Replicates,
            Dose = Design.Dose,
            Converged = Chains?.Converged ?? false,
            Failure = verdict.Failure,
        };
        return Design.IsCourse ? WithChange(summary) : summary;
    }

    /// <summary>These fields are null for a tube.</summary>
    private ConditionSummary WithChange(ConditionSummary summary)
    {
        var verdict = Check.Verdict;
        return summary with
        {
            Samples = [.. Check.Samples.Zip(Samples, SummaryOf)],
            Changed = verdict.Changes(),
            Alternatives = verdict.Alternatives,
            Stories =
            [
                .. verdict.Fits.Select(fit => new StorySummary(
                    fit.Candidate.Model,
                    fit.Candidate.Changes,
                    fit.Deviance
                )),
            ],
        };
    }

    private static SampleSummary SummaryOf(SampleCheck check, SampleRecord sample) =>
        new(
            check.Hour,
            sample.Cleaning.Kept,
            check.Ks,
            check.FlowError,
            check.Brightness,
            Median: sample.LoadReadings().Median(),
            Size: sample.LoadSizes()?.Average() ?? 1
        );
}
