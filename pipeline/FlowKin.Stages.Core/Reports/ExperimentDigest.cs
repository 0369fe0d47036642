using FlowKin.Summaries;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Stages.Reports;

internal static class ExperimentDigest
{
    public static Digest Of(string name, Summary summary) =>
        new(
            summary.Synthetic ? $"{name} (synthetic data)" : name,
            [
                .. Answers.First(summary),
                .. summary
                    .Conditions.Where(own => own.Value.Samples is not null)
                    .Select(own => Answers.Of(Findings.Of(summary, own.Key))),
                .. Answers.OfShared(summary),
                .. ComparisonFindings.Of(summary),
                .. Findings.WhatWouldSettleIt(summary),
                "Estimates are medians with 90% intervals. Where the data give only a bound, it is shown.",
            ],
            ["condition", "cells", "KS", "switching", .. summary.Claimed().Select(Heading)],
            [
                .. summary.Conditions.Select(own =>
                    (IReadOnlyList<string>)
                        [
                            own.Key,
                            Fixed(own.Value.Kept, 0),
                            Fixed(own.Value.Ks, 3),
                            Verdict(own.Value.Switching),
                            .. summary
                                .Claimed()
                                .Select(quantity => Answer(summary.Of(own.Key, quantity.Name), quantity)),
                        ]
                ),
            ],
            Warnings.Brief(summary.Warnings)
        );
}
