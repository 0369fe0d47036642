using FlowKin.Inference;
using FlowKin.Reporting.Pages;
using FlowKin.Summaries;

namespace FlowKin.Reproduction;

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
        // The conditions share β, so it has one row.
        List<IReadOnlyList<string>> rows = [Row(label: "all", conditions[0], priors[conditions[0]], axis: 0)];
        var parameterCount = hasSigma ? Parameters.Length : Parameters.Length - 1;
        foreach (var condition in conditions)
        {
            for (var axis = 1; axis < parameterCount; axis++)
            {
                rows.Add(Row(label: condition, condition, priors[condition], axis));
            }
        }

        var mark = synthetic ? " (synthetic data)" : "";
        return new TableBlock(
            ["condition", "parameter", $"our mean{mark}", $"our SD{mark}", "paper's mean", "paper's SD"],
            rows,
            $"The prior from ABC{mark}: the mean of its chain, and the SD or 0.5, whichever is larger."
        );
    }

    private static string[] Row(string label, string condition, Prior prior, int axis)
    {
        var ours = prior.Parameters[axis];
        var ourMean = Wording.Fixed(ours.Mean, decimals: 2);
        var ourSd = Wording.Fixed(ours.Sd, decimals: 3);
        if (!Published.AbcPrior.TryGetValue(condition, out var published))
        {
            return [label, Parameters[axis], ourMean, ourSd, "", ""];
        }

        var theirMean = Wording.Fixed(published[axis].Mean, decimals: 1);
        var theirSd = Wording.Fixed(published[axis].Sd, decimals: 3);
        return [label, Parameters[axis], ourMean, ourSd, theirMean, theirSd];
    }
}
