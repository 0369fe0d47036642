using static FlowKin.Stages.Reports.Wording;

namespace FlowKin.Stages.Reports;

internal static class ExperimentDigest
{
    public static Digest Of(string name, Summary summary)
    {
        string[] lead = [Answers.OfProduction(summary), "Estimates are medians with 90% intervals. Where the prior decides the value, only a bound is given."];
        IReadOnlyList<string> Row(string condition, ConditionSummary own) =>
        [
            condition,
            Fixed(own.Kept, 0),
            Fixed(own.Ks, 3),
            Answer(summary.Parameters[$"{condition}.f_active"], Percent),
            Answer(summary.Parameters[$"{condition}.burst_size"], Number),
            Answer(summary.Parameters[$"{condition}.burst_frequency"], Number),
        ];

        return new Digest(
            summary.Synthetic ? $"{name} (synthetic data)" : name,
            lead,
            ["condition", "cells", "KS", "active", $"burst size ({summary.AmountUnit})", $"bursts/{summary.TimeUnit}"],
            [.. summary.Conditions.Select(condition => Row(condition.Key, condition.Value))],
            Warnings.Brief(summary.Warnings));
    }
}
