using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting.Pages;
using static System.FormattableString;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The tables of an experiment's report.</summary>
internal sealed class ReportTables(Summary summary)
{
    private const int MostRowsUnfolded = 12;

    public static IEnumerable<Block> Of(Provenance provenance)
    {
        static IReadOnlyList<string>[] Rows(IReadOnlyDictionary<string, string> entries) =>
            [.. entries.Select(entry => new[] { entry.Key, entry.Value })];
        return
        [
            new ParagraphBlock($"FlowKin {provenance.Version}, with seed {provenance.Parameters["seed"]}."),
            new TableBlock(["file", "SHA-256"], Rows(provenance.Files), "The files") { Folded = true },
            new TableBlock(["key", "value"], Rows(provenance.Parameters), "The parameters, with their defaults")
            {
                Folded = true,
            },
        ];
    }

    public TableBlock Estimates() =>
        ByCondition(
            "Medians with 90% intervals, of what every model that fits would say. Where the data give only a bound, it is shown.",
            ["switching", .. summary.Claimed().Select(Heading)],
            (name, own) =>
                [
                    Verdict(own.Switching),
                    .. summary.Claimed().Select(quantity => Answer(summary.Of(name, quantity.Name), quantity)),
                ],
            isOverview: true
        );

    /// <summary>None where nothing is conditional.</summary>
    public IEnumerable<TableBlock> IfItSwitches()
    {
        QuantityLabel[] quantities =
        [
            .. summary
                .Headlines()
                .Where(quantity =>
                    summary.Conditions.Keys.Any(name => summary.Of(name, quantity.Name).IfItSwitches is not null)
                ),
        ];
        var table = ByCondition(
            "If it switches, then… These are no findings: a gene that is always on explains the same cells. A star marks those that also follow the prior.",
            [.. quantities.Select(Heading)],
            (name, _) =>
                [
                    .. quantities.Select(quantity =>
                        summary.Of(name, quantity.Name).Conditional() is { } estimate
                            ? Answer(estimate with { Identified = true }, quantity) + (estimate.Identified ? "" : " *")
                            : ""
                    ),
                ]
        );
        return Filled(table);
    }

    public TableBlock Models() =>
        ByCondition(
            $"Each model's deviance, which chance would put near its degrees of freedom. A model fits if it is close to the cells, and within {Fixed(Comparison.Margin, 0)} of the best after allowing for that one's misfit.",
            [
                "switching",
                .. summary
                    .Conditions.Values.First()
                    .Models.Select((model, place) => place == 0 ? model.Name : $"{model.Name} rival"),
            ],
            (_, own) =>
                [
                    Verdict(own.Switching),
                    .. own.Models.Select(model =>
                        $"{Fixed(model.Deviance, 0)} on {Fixed(model.DegreesOfFreedom, 0)}{(model.Fits ? ", fits" : "")}"
                    ),
                ]
        );

    /// <summary>None without a control, or with only courses.</summary>
    public IEnumerable<TableBlock> Inheritance() =>
        Filled(
            ByCondition(
                "A cell is gated \"on\" if it is brighter than 99% of the control.",
                ["gated on, measured", "gated on, model", "truly active", "inherited share of their protein"],
                (name, own) =>
                    own.Inheritance is not { } origins
                        ? []
                        :
                        [
                            Percent(origins.GatedOnObserved),
                            Interval(origins.GatedOn),
                            Answer(summary.Of(name, DerivedQuantity.ActiveFraction), Percent),
                            origins.InheritedShare is { } share ? Interval(share) : "no such cells",
                        ]
            )
        );

    public IEnumerable<TableBlock> Courses() =>
        summary
            .Conditions.Where(own => own.Value.Samples is not null)
            .SelectMany(own =>
                new TableBlock[]
                {
                    new(
                        ["model", "what changes", "deviance, over the best"],
                        [
                            .. own
                                .Value.Stories!.OrderBy(story => story.Deviance)
                                .Select(story =>
                                    (IReadOnlyList<string>)
                                        [
                                            story.Model,
                                            CourseFindings.Named(story.Changed),
                                            Fixed(
                                                (story.Deviance - own.Value.Stories!.Min(other => other.Deviance))
                                                    / own.Value.Widening.Misfit,
                                                0
                                            ),
                                        ]
                                ),
                        ],
                        $"{own.Key}: each story, in units of the misfit. A change must beat none by {Fixed(CourseContest.MarginOverNone, 0)}, and another change by {Fixed(CourseContest.MarginBetweenChanges, 0)}."
                    )
                    {
                        Folded = true,
                    },
                    new(
                        ["time (h)", "cells", "median", "size", "own brightness", "KS", "flow error"],
                        [
                            .. own.Value.Samples!.Select(sample =>
                                (IReadOnlyList<string>)
                                    [
                                        Fixed(sample.Time, 2),
                                        Fixed(sample.Kept, 0),
                                        Number(sample.Median),
                                        Fixed(sample.Size, 2),
                                        Fixed(sample.Brightness, 3),
                                        Fixed(sample.Ks, 3),
                                        Invariant($"{sample.FlowError:0.0e0}"),
                                    ]
                            ),
                        ],
                        $"{own.Key}: each sample."
                    )
                    {
                        Folded = true,
                    },
                }
            );

    public TableBlock Fit() =>
        ByCondition(
            "A misfit below the distance between replicates is no worse than the experiment's own scatter.",
            ["cells", "KS to the best fit", "KS between replicates", "dim strays", "bright strays"],
            (_, own) =>
                [
                    Fixed(own.Kept, 0),
                    Fixed(own.Ks, 3),
                    own.ReplicateKs is { } distance ? Fixed(distance, 3) : "one file",
                    Percent(own.DimStrays),
                    Percent(own.BrightStrays),
                ]
        );

    public TableBlock Accuracy() =>
        ByCondition(
            "Each condition counts as that many times fewer cells as its widening terms add up to.",
            ["likelihood's error (nats a cell)", "widening: misfit", "likelihood", "control", "shape", "in all"],
            (_, own) =>
                [
                    summary.Model.Likelihood == LikelihoodChoice.Exact && own.Samples is null
                        ? Invariant($"{own.LawError:0.0e0}")
                        : Invariant($"{own.FlowError:0.0e0} ± {own.FlowErrorNoise:0.0e0}"),
                    Fixed(own.Widening.Misfit, 2),
                    Fixed(own.Widening.Flow + own.Widening.Law, 2),
                    Fixed(own.Widening.Control, 2),
                    Fixed(own.Widening.Shape, 2),
                    Fixed(own.Widening.Factor, 2),
                ]
        );

    public TableBlock Posterior() =>
        new(
            ["quantity", "unit", "median", "5%", "95%", "R-hat", "ESS", "tail ESS", "identified"],
            [
                .. summary.Parameters.Select(own =>
                    (IReadOnlyList<string>)
                        [
                            own.Key,
                            own.Value.Unit,
                            Number(own.Value.Median),
                            Number(own.Value.Q05),
                            Number(own.Value.Q95),
                            Fixed(own.Value.Rhat, 3),
                            Fixed(own.Value.Ess, 0),
                            Fixed(own.Value.TailEss, 0),
                            own.Value.Identified ? "yes" : "no",
                        ]
                ),
            ],
            "The whole posterior. Where a quantity is not identified, these numbers follow the prior: do not quote them. "
                + $"The chains took {Percent(summary.Chains.LowestAcceptance)} to {Percent(summary.Chains.HighestAcceptance)} of their steps."
        )
        {
            Folded = true,
        };

    public TableBlock Cleaning()
    {
        (string Name, CleaningSummary Own)[] samples =
        [
            .. summary.Control is { } control ? [("control", control)] : Array.Empty<(string, CleaningSummary)>(),
            .. summary.Conditions.Select(own =>
                (own.Key, new CleaningSummary(own.Value.Events, own.Value.Kept, own.Value.Mean, own.Value.Rejected))
            ),
        ];
        string[] reasons =
        [
            .. samples[0].Own.Rejected.Keys.Where(reason => samples.Any(sample => sample.Own.Rejected[reason] > 0)),
        ];
        return new(
            ["sample", "events", .. reasons, "kept", "mean signal"],
            [
                .. samples.Select(sample =>
                    (IReadOnlyList<string>)
                        [
                            sample.Name,
                            Fixed(sample.Own.Events, 0),
                            .. reasons.Select(reason => Fixed(sample.Own.Rejected[reason], 0)),
                            Fixed(sample.Own.Kept, 0),
                            Number(sample.Own.Mean),
                        ]
                ),
            ],
            "The events that each gate removed."
        )
        {
            Folded = samples.Length > MostRowsUnfolded,
        };
    }

    /// <summary>Without its empty rows, and none if all are.</summary>
    private static IEnumerable<TableBlock> Filled(TableBlock table) =>
        table.Rows.Where(row => row.Skip(1).Any(cell => cell.Length > 0)).ToArray() is [_, ..] rows
            ? [table with { Rows = rows }]
            : [];

    private TableBlock ByCondition(
        string caption,
        string[] headings,
        Func<string, ConditionSummary, string[]> cells,
        bool isOverview = false
    ) =>
        new(
            ["condition", .. headings],
            [.. summary.Conditions.Select(own => (IReadOnlyList<string>)[own.Key, .. cells(own.Key, own.Value)])],
            caption
        )
        {
            Folded = !isOverview && summary.Conditions.Count > MostRowsUnfolded,
        };
}
