using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Stages.Calibration;

/// <summary>calibration.json. docs/calibration.md defines each field.</summary>
internal sealed record CalibrationSummary(
    int Format,
    bool Synthetic,
    IReadOnlyList<StudyCoverage> Studies,
    SwitchingStudy? Switching,
    CourseStudy? Courses,
    ContrastStudy? Contrasts = null
)
{
    public Digest ToDigest() =>
        new(
            "Calibration (synthetic data)",
            [
                "How often the 90% intervals cover the truth, in simulated experiments.",
                .. OfSwitching(),
                .. OfCourses(),
                .. OfContrasts(),
            ],
            ["study", "cells", "data sets", "on average", "at worst", "calibrated"],
            [
                .. Studies.Select(study =>
                    (IReadOnlyList<string>)
                        [
                            study.Name,
                            Fixed(study.Cells, 0),
                            Fixed(study.Datasets, 0),
                            Percent(study.Coverage),
                            study.Quantities.MinBy(own => own.Value.Coverage) is var worst
                                ? $"{Percent(worst.Value.Coverage)} ({worst.Key})"
                                : "",
                            study.Calibrated ? "yes" : "no",
                        ]
                ),
            ],
            [
                .. Studies
                    .Where(study => !study.Calibrated)
                    .Select(study =>
                        $"{study.Name} is not calibrated at {Fixed(study.Cells, 0)} cells: "
                        + (
                            study.Verdict == CoverageVerdict.TooWide
                                ? "its intervals are too wide, or its data sets too few to show otherwise."
                                : "its intervals are too narrow. With a flow, raise calibration.training.steps and .cells to see whether that is the cause."
                        )
                    ),
                .. Switching is { Passes: false }
                    ?
                    [
                        "Under these settings, too many claims about cells with sizes and lasting differences are false, or too few are made.",
                    ]
                    : Array.Empty<string>(),
            ]
        );

    public IEnumerable<Section> ClaimSections() =>
        new[]
        {
            Switching is null
                ? null
                : SectionOf("Cells with sizes and lasting differences", Switching.Quantities, Switching.All),
            Courses is null ? null : SectionOf("Time courses", Courses.Quantities, Courses.All),
        }.OfType<Section>();

    private static Section SectionOf(
        string heading,
        IReadOnlyDictionary<string, ClaimRecord> quantities,
        ClaimRecord all
    ) =>
        new(
            heading,
            [
                new TableBlock(
                    ["quantity", "identified", "of those, true", "bounds that hold"],
                    [
                        .. quantities
                            .Append(new("all", all))
                            .Select(own =>
                                (IReadOnlyList<string>)
                                    [
                                        own.Key,
                                        Shown(own.Value.Identified),
                                        Shown(own.Value.Intervals),
                                        Shown(own.Value.Bounds),
                                    ]
                            ),
                    ]
                ),
            ]
        );

    private static string Shown(Tally tally) =>
        $"{Fixed(tally.Count, 0)} of {Fixed(tally.Of, 0)}{(tally.Share is { } share ? $" ({Rough(share)})" : "")}";

    private string[] OfContrasts() =>
        Contrasts is not { } study
            ? []
            :
            [
                $"With three replicates that differ by 10%, the ratio of mean production between equal conditions excluded 1 in {Shown(study.FalseAlarms)} experiments, and those of other quantities in {Shown(study.OtherFalseAlarms)}. "
                    + $"A twofold one was found in {Shown(study.Found)}, and its interval held 2 in {Shown(study.Covered)}. This study {(study.Passes ? "passes" : "fails")}.",
            ];

    private string[] OfCourses() =>
        Courses is not { } study
            ? []
            :
            [
                $"The true change was chosen in {Shown(study.Right)} time courses, and another was named alone in {Shown(study.ConfidentlyWrong)}. "
                    + $"The truth lay in {Shown(study.All.Intervals)} identified intervals. This study {(study.Passes ? "passes" : "fails")}.",
            ];

    private string[] OfSwitching() =>
        Switching is not { } study
            ? []
            :
            [
                $"In {Fixed(study.Experiments, 0)} experiments with sizes and lasting differences, {Shown(study.All.Identified)} quantities were identified. "
                    + $"The truth lay in {Shown(study.All.Intervals)} of those intervals, and within {Shown(study.All.Bounds)} bounds.",
                $"Switching was called needed for {Shown(study.Needed[GeneKind.AlwaysOn])} always-on genes, and found in {Shown(study.Found)} slow ones with little variation. This study {(study.Passes ? "passes" : "fails")}.",
            ];
}
