using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Estimates;
using MathNet.Numerics.Statistics;

namespace FlowKin.Summaries;

/// <summary>How one sample's cells were chosen. They are read on demand, which spares a plate's memory.</summary>
/// <param name="LoadReadings">Before any division by size.</param>
/// <param name="LoadSizes">What each cell was divided by. Null where scatter was not looked at.</param>
internal sealed record SampleRecord(
    string Name,
    CleaningRecord Cleaning,
    Func<double[]> LoadReadings,
    Func<double[]?> LoadSizes
)
{
    /// <summary>0 for a tube.</summary>
    public double Hour { get; init; }

    /// <summary>As in <see cref="SampleSummary.Washout"/>.</summary>
    public double? Washout { get; init; }
}

/// <summary>All that is known of one condition, but for its estimates.</summary>
internal sealed record ConditionRecord(
    ConditionDesign Design,
    ConditionCheck Check,
    IReadOnlyList<SampleRecord> Samples
)
{
    public SizeSummary? Size { get; init; }

    /// <summary>Null if its calculation failed.</summary>
    public ChainVerdict? Chains { get; init; }

    /// <summary>The user's, or else the control's in this condition's units. Null with neither.</summary>
    public double? GivenThreshold { get; init; }

    /// <summary>For a course, as in <see cref="SimulatedCells.OfSamples"/>.</summary>
    public IReadOnlyList<double[]> Simulated { get; init; } = [];

    /// <summary>Whether it is a course for which a flow was trained.</summary>
    public bool HasFlowInTime { get; init; }

    /// <summary>Null if none was given and the calculation failed, so that there is no background either.</summary>
    public double? Threshold() => GivenThreshold ?? (Check.Verdict.Failure is null ? Check.TopOfBackground : null);

    public double? BrightShareOf(int sample) =>
        Threshold() is { } threshold ? BrightShare.Measured(Samples[sample].LoadReadings(), threshold) : null;

    public double? FittedBrightShareOf(int sample) =>
        Threshold() is { } threshold && sample < Simulated.Count
            ? BrightShare.Fitted(Simulated[sample], Samples[sample].LoadSizes(), threshold)
            : null;

    public bool BackgroundIsFitted() =>
        Check.Verdict.Fits.ElementAtOrDefault(Check.Verdict.Chosen)?.Candidate.Background is not null;

    public bool GeneLocks() => Check.Samples.Any(sample => sample.LockedShare is not null);

    public ConditionSummary ToSummary()
    {
        CleaningRecord[] cleanings = [.. Samples.Select(sample => sample.Cleaning)];
        var kept = cleanings.Sum(cleaning => cleaning.Kept);
        var gates = cleanings[0].Rejected.Keys;
        var verdict = Check.Verdict;
        var chosen = verdict.Fits.ElementAtOrDefault(verdict.Chosen);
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
            Gene = verdict.GeneName(),
            ChosenModel = chosen?.Candidate.Model,
            CloseToTheCells = chosen?.IsCloseToTheCells() ?? false,
            BackgroundIsFitted = BackgroundIsFitted(),
            Memory = verdict.Memory,
            Threshold = Threshold(),
        };
        return Design.IsCourse ? WithChange(summary) : summary with { BrightShare = BrightShareOf(sample: 0) };
    }

    /// <summary>These fields are null for a tube.</summary>
    private ConditionSummary WithChange(ConditionSummary summary)
    {
        var verdict = Check.Verdict;
        var chosen = verdict.Fits.ElementAtOrDefault(verdict.Chosen);
        return summary with
        {
            Samples = [.. Check.Samples.Select(SummaryOf)],
            Likelihood = HasFlowInTime ? LikelihoodChoice.Flow : LikelihoodChoice.Exact,
            RateSpread = chosen?.RateSpread > 0 ? chosen.RateSpread : null,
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

    private SampleSummary SummaryOf(SampleCheck check, int place)
    {
        var sample = Samples[place];
        return new SampleSummary(
            check.Hour,
            sample.Cleaning.Kept,
            check.Ks,
            check.FlowError,
            check.Brightness,
            Median: sample.LoadReadings().Median(),
            Size: sample.LoadSizes()?.Average() ?? 1
        )
        {
            Washout = sample.Washout,
            BrightShare = BrightShareOf(place),
            FittedBrightShare = FittedBrightShareOf(place),
            ActiveShare = check.ActiveShare,
            LockedShare = check.LockedShare,
        };
    }
}
