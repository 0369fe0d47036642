using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Stages.Calibration;

/// <param name="Truths">By the keys of summary.json.</param>
internal sealed record ForwardFit(StoredEstimates Estimates, IReadOnlyDictionary<string, double> Truths);

internal sealed record ReportCalibration(
    IReadOnlyList<StoredTrials> Batches,
    IReadOnlyList<ForwardFit> Forward,
    IReadOnlyList<StoredJudgement> Switching,
    IReadOnlyList<StoredCourseJudgement> Courses,
    IReadOnlyList<StoredComparison> Contrasts
) : Work
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        Outcome[] outcomes =
        [
            .. Batches.SelectMany(batch => batch.Read(context)),
            .. Forward.SelectMany((fit, index) => Outcomes(context, fit, index + 1)),
        ];
        JudgedExperiment[] judged = [.. Switching.Select(own => own.Read(context))];
        JudgedCourse[] courses = [.. Courses.Select(own => own.Read(context))];
        var summary = new CalibrationSummary(
            Summary.CurrentFormat,
            Synthetic: true,
            StudyCoverage.Of(outcomes),
            judged.Length > 0 ? SwitchingStudy.Of(judged) : null,
            courses.Length > 0 ? CourseStudy.Of(courses) : null,
            Contrasts.Count > 0
                ? ContrastStudy.Of(
                    [.. Contrasts.Select(own => own.Read(context).Contrasts)],
                    DerivedQuantity.MeanProduction
                )
                : null
        );
        context.WriteJson("courses", courses);
        context.WriteJson("switching", judged);
        context.WriteTable("trials", StoredTrials.ToTable(outcomes));
        context.WriteJson("calibration", summary);

        var ranks = outcomes.ToLookup(row => (row.Study, row.Cells, row.Quantity), row => row.Rank);
        CalibrationStudy[] studies =
        [
            .. summary.Studies.Select(study => new CalibrationStudy(
                study.Name,
                study.Cells,
                [
                    .. study.Quantities.Select(own => new StudiedQuantity(
                        own.Key,
                        own.Value.Coverage,
                        [.. ranks[(study.Name, study.Cells, own.Key)]]
                    )),
                ]
            )),
        ];
        Figure[] figures =
            studies.Length == 0 ? [] : [CalibrationFigures.Coverage(studies), CalibrationFigures.Ranks(studies)];
        Array.ForEach(figures, figure => StoredFigure.Write(context, figure, "figures/"));

        var digest = summary.ToDigest();
        var details = summary.Studies.Select(study => new TableBlock(
            ["quantity", "coverage", "median half-width", "worst half-width"],
            [
                .. study.Quantities.Select(own =>
                    (IReadOnlyList<string>)
                        [
                            own.Key,
                            Percent(own.Value.Coverage),
                            Percent(own.Value.MedianHalfWidth),
                            Percent(own.Value.WorstHalfWidth),
                        ]
                ),
            ],
            $"{study.Name}, {Fixed(study.Cells, 0)} cells"
        ));
        Section[] sections =
        [
            new("Coverage", [new TableBlock(digest.Headings, digest.Rows), .. figures.Select(FigureBlock.Of)]),
            new("By quantity", [.. details]),
            .. summary.ClaimSections(),
        ];
        File.WriteAllText(
            context.OutputPath("report.html"),
            new Page("Calibration", digest.Lead, digest.Warnings, studies.Length == 0 ? sections[2..] : sections)
            {
                Synthetic = true,
            }.ToHtml()
        );
    }

    private static IEnumerable<Outcome> Outcomes(TaskContext context, ForwardFit fit, int dataset)
    {
        var draws = fit.Estimates.Posterior(context);
        return fit
            .Estimates.Read(context)
            .Keys.Select(key =>
                Outcome.Of(
                    "forward simulator",
                    ForwardExperiments.Events,
                    dataset,
                    key,
                    fit.Truths[key],
                    draws.Shared<double>(key)
                )
            );
    }
}
