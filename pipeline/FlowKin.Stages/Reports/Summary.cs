using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Reports;

/// <summary>summary.json. Users' programs read it: add fields, but keep these. docs/results.md defines each.</summary>
internal sealed record Summary(
    int Format,
    bool Synthetic,
    string TimeUnit,
    string AmountUnit,
    double? Xi,
    double? XiError,
    IReadOnlyDictionary<string, Estimate> Parameters,
    IReadOnlyDictionary<string, ConditionSummary> Conditions,
    CleaningSummary Control,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyList<Warning> Notes)
{
    public const int CurrentFormat = 1;

    public IReadOnlyList<string> Answers { get; init; } = [];
}
