using FlowKin.Inference;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Paper.Claims;

/// <summary>Table S1: the prior that ABC gave, beside the paper's.</summary>
internal static class PriorTable
{
    private static readonly string[] Parameters =
    [
        "ln β (per hour)",
        "ln λact (per cycle)",
        "ln λina (per cycle)",
        "ln σ",
    ];

    public static TableBlock Of(
        IReadOnlyList<string> conditions,
        bool hasSigma,
        IReadOnlyDictionary<string, Prior> priors,
        bool synthetic
    )
    {
        IReadOnlyList<string> Row(string label, string condition, int axis)
        {
            var ours = priors[condition].Parameters[axis];
            string[] theirs = Published.AbcPrior.GetValueOrDefault(condition) is { } published
                ? [Fixed(published[axis].Mean, 1), Fixed(published[axis].Sd, 3)]
                : ["", ""];
            return [label, Parameters[axis], Fixed(ours.Mean, 2), Fixed(ours.Sd, 3), .. theirs];
        }

        var mark = synthetic ? " (synthetic data)" : "";
        return new(
            ["condition", "parameter", $"our mean{mark}", $"our SD{mark}", "paper's mean", "paper's SD"],
            [
                Row("all", conditions[0], 0),
                .. conditions.SelectMany(condition =>
                    Enumerable
                        .Range(1, Parameters.Length - (hasSigma ? 1 : 2))
                        .Select(axis => Row(condition, condition, axis))
                ),
            ],
            $"The prior from ABC{mark}: the mean of its chain, and the SD or 0.5, whichever is larger."
        );
    }
}
