using System.Text.Json.Nodes;
using FlowKin.Fitting;
using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Summaries;

/// <summary>summary.json. Users' programs read it: add fields, but keep these. docs/results.md defines each.</summary>
internal sealed record Summary(
    int Format,
    bool Synthetic,
    ModelSummary Model,
    string TimeUnit,
    string AmountUnit,
    double? Xi,
    double? XiError,
    IReadOnlyDictionary<string, Estimate> Parameters,
    IReadOnlyList<QuantityLabel> Quantities,
    ChainVerdict Chains,
    IReadOnlyDictionary<string, ConditionSummary> Conditions,
    CleaningSummary? Control,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyList<Warning> Notes
)
{
    public const int CurrentFormat = 1;

    /// <summary>Beyond this many conditions, a report no longer shows each one in detail.</summary>
    public const int MostInDetail = 6;

    public IReadOnlyList<string> Answers { get; init; } = [];

    public BetaSharing SharedBeta { get; init; } = new(Conditions: [], Agree: null, Shared: false);

    public ReplicateSetting Replicates { get; init; }

    public IReadOnlyDictionary<string, Interval> ReplicateSpread { get; init; } = new Dictionary<string, Interval>();

    public string? Baseline { get; init; }

    public IReadOnlyList<Contrast> Contrasts { get; init; } = [];

    public IReadOnlyList<DoseResponse> DoseResponses { get; init; } = [];

    public IReadOnlyList<string> Skipped { get; init; } = [];

    public IReadOnlyList<QuantityLabel> Headlines() => [.. Quantities.Where(quantity => quantity.IsHeadline)];

    /// <summary>Mean production, and the other headlines of which anything can be said in any condition.</summary>
    public IReadOnlyList<QuantityLabel> Claimed() => [.. Headlines().Where(IsClaimed)];

    public QuantityLabel? Label(string quantity) => Quantities.FirstOrDefault(label => label.Name == quantity);

    public Estimate Of(string condition, string quantity) =>
        Parameters[QuantityLabel.KeyOf(condition, quantity, isShared: false)];

    /// <summary>Whether the gene that was fitted can switch at all.</summary>
    public bool GeneSwitches() => Label(DerivedQuantity.ActiveFraction) is not null;

    private bool IsClaimed(QuantityLabel quantity)
    {
        if (quantity.Name == DerivedQuantity.MeanProduction)
        {
            return true;
        }

        var estimates = Conditions.Keys.Select(name => Of(name, quantity.Name));
        return estimates.Any(estimate => estimate.Identified || estimate.HasBound());
    }
}

/// <param name="Variation">"fitted", "none" or a number.</param>
internal sealed record ModelSummary(
    string Gene,
    LikelihoodChoice Likelihood,
    Sizing Size,
    JsonValue Variation,
    DarkCellsSetting DarkCells,
    double? HalfLife
)
{
    public const string FittedVariation = "fitted";
    public const string NoVariation = "none";
    public const string AutoGene = "auto";

    public BetaSetting Beta { get; init; }

    public BackgroundSetting Background { get; init; } = BackgroundSetting.Control;

    public bool FitsVariation() => Variation.ToString() == FittedVariation;
}

internal sealed record CleaningSummary(int Events, int Kept, double Mean, IReadOnlyDictionary<string, int> Rejected);

internal sealed record ConditionSummary(
    int Events,
    int Kept,
    double Ks,
    double? ReplicateKs,
    double Mean,
    IReadOnlyDictionary<string, int> Rejected,
    FitVerdict Verdict,
    double FlowError,
    double FlowErrorNoise,
    double LawError,
    Widening Widening,
    double DimStrays,
    double BrightStrays,
    Origins? Inheritance,
    SwitchingVerdict Switching,
    IReadOnlyList<ModelScore> Models,
    SizeSummary? Size
)
{
    public int Replicates { get; init; } = 1;

    public double? Dose { get; init; }

    /// <summary>Whether the chains behind all that is claimed of this condition have.</summary>
    public bool Converged { get; init; } = true;

    /// <summary>What went wrong, if its calculation failed.</summary>
    public string? Failure { get; init; }

    /// <summary>The one that was chosen for it. Null if its calculation failed, as is the next.</summary>
    public string? Gene { get; init; }

    /// <summary>The gene or the rival whose fit is reported.</summary>
    public string? ChosenModel { get; init; }

    /// <summary>Whether that fit is. One that is far ahead of every rival may be the answer without it.</summary>
    public bool CloseToTheCells { get; init; } = true;

    /// <summary>Whether that fit has a background of its own, or its own factor on the control's.</summary>
    public bool BackgroundIsFitted { get; init; }

    /// <summary>Null unless some samples follow a wash-out, and switching is needed.</summary>
    public MemoryVerdict? Memory { get; init; }

    /// <summary>A cell that reads above it is bright.</summary>
    public double? Threshold { get; init; }

    /// <summary>Null for a course, whose samples each have their own.</summary>
    public double? BrightShare { get; init; }

    /// <summary>This and the rest are null for a steady condition.</summary>
    public IReadOnlyList<SampleSummary>? Samples { get; init; }

    public LikelihoodChoice? Likelihood { get; init; }

    public IReadOnlyList<Change>? Changed { get; init; }

    public IReadOnlyList<IReadOnlyList<Change>>? Alternatives { get; init; }

    public IReadOnlyList<StorySummary>? Stories { get; init; }

    /// <summary>The SD between the samples of each rate's logarithm. Null also where there is no rate to differ in.</summary>
    public double? RateSpread { get; init; }

    public bool IsCourse() => Samples is not null;

    public bool HasWashouts() => Samples?.Any(sample => sample.Washout is not null) ?? false;

    public bool IsTwoPopulations() => ChosenModel == TwoPopulationsRival.Key;
}

/// <param name="Rejected">How many events each gate removed.</param>
/// <param name="Mean">Of the kept cells' fluorescence.</param>
/// <param name="Saturated">Kept cells at the top of the detector's range.</param>
internal sealed record CleaningRecord(
    int Events,
    int Kept,
    IReadOnlyDictionary<string, int> Rejected,
    double Mean,
    int Saturated,
    IReadOnlyList<Warning> Warnings
)
{
    /// <summary>Starts the name of each of the user's own gates.</summary>
    public const string OwnGatePrefix = "gate on ";
}

/// <summary>A condition's "size" in summary.json.</summary>
/// <param name="Exponents">By channel.</param>
/// <param name="Relative">Its typical cell over that of the first condition.</param>
internal sealed record SizeSummary(
    IReadOnlyDictionary<string, double> Exponents,
    bool Borrowed,
    double Explained,
    double Relative
);

/// <summary>An entry of a course's "samples" in summary.json. docs/courses.md defines each field.</summary>
internal sealed record SampleSummary(
    double Time,
    int Kept,
    double Ks,
    double FlowError,
    double Brightness,
    double Median,
    double Size
)
{
    /// <summary>In hours: 0 if it was never treated, and null if that never ended.</summary>
    public double? Washout { get; init; }

    /// <summary>As measured, before any division by size.</summary>
    public double? BrightShare { get; init; }

    public double? FittedBrightShare { get; init; }

    /// <summary>Null unless switching is needed.</summary>
    public Interval? ActiveShare { get; init; }

    /// <summary>Null also for a gene that cannot lock.</summary>
    public Interval? LockedShare { get; init; }
}

/// <summary>An entry of a course's "stories".</summary>
internal sealed record StorySummary(string Model, IReadOnlyList<Change> Changed, double Deviance);
