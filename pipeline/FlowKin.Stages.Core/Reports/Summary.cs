using FlowKin.Fitting;
using FlowKin.Fitting.Estimates;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Reports;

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
    CleaningSummary Control,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyList<Warning> Notes)
{
    public const int CurrentFormat = 1;

    public IReadOnlyList<string> Answers { get; init; } = [];

    public IReadOnlyList<QuantityLabel> Headlines() => [.. Quantities.Where(quantity => quantity.IsHeadline)];

    public Estimate Of(string condition, string quantity) => Parameters[QuantityLabel.KeyOf(condition, quantity, isShared: false)];
}

internal sealed record ModelSummary(string Gene, LikelihoodChoice Likelihood);

internal sealed record CleaningSummary(int Events, int Kept, double Mean, IReadOnlyDictionary<string, int> Rejected);

internal sealed record ConditionSummary(
    int Events, int Kept, double Ks, double? ReplicateKs, double Mean, IReadOnlyDictionary<string, int> Rejected, FitVerdict Verdict,
    double FlowError, double FlowErrorNoise, double LawError, Widening Widening, double DimStrays, double BrightStrays, Origins Inheritance);
