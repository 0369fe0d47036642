using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Calibration;

/// <param name="Truths">By the keys of summary.json.</param>
internal sealed record ForwardFit(StoredEstimates Estimates, IReadOnlyDictionary<string, double> Truths);

/// <summary>Assembles the calibration's results folder.</summary>
internal sealed record ReportCalibration(
    IReadOnlyList<StoredTrials> Batches,
    IReadOnlyList<ForwardFit> Forward,
    IReadOnlyList<StoredJudgement> Switching,
    IReadOnlyList<StoredCourseJudgement> Courses,
    IReadOnlyList<StoredComparison> Contrasts,
    IReadOnlyList<StoredWashoutJudgement> Washouts,
    IReadOnlyList<StoredTwoPeakJudgement> TwoPeaks
) : Work
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        Outcome[] outcomes =
        [
            .. Batches.SelectMany(batch => batch.Read(context)),
            .. Forward.SelectMany((fit, index) => Outcomes(context, fit, dataset: index + 1)),
        ];
        var switching = Switching.Select(experiment => experiment.Read(context)).ToArray();
        var courses = Courses.Select(course => course.Read(context)).ToArray();
        var contrasts = Contrasts.Select(comparison => comparison.Read(context).Contrasts).ToArray();
        var washouts = Washouts.Select(course => course.Read(context)).ToArray();
        var twoPeaks = TwoPeaks.Select(tube => tube.Read(context)).ToArray();

        var summary = CalibrationSummary.Of(outcomes, switching, courses, contrasts, washouts, twoPeaks);
        context.WriteJson("courses", courses);
        context.WriteJson("switching", switching);
        context.WriteJson("washouts", washouts);
        context.WriteJson("two_peaks", twoPeaks);
        context.WriteTable("trials", StoredTrials.ToTable(outcomes));
        context.WriteJson("calibration", summary);

        var figures = CalibrationPage.FiguresOf(summary, outcomes);
        foreach (var figure in figures)
        {
            StoredFigure.Write(context, figure, folder: "figures/");
        }

        File.WriteAllText(context.OutputPath("report.html"), CalibrationPage.Of(summary, figures).ToHtml());
    }

    private static IEnumerable<Outcome> Outcomes(TaskContext context, ForwardFit fit, int dataset)
    {
        var posterior = fit.Estimates.Posterior(context);

        // Each has one condition, whose β is the experiment's too.
        var keys = fit.Estimates.Read(context).Keys.Where(key => !key.EndsWith(".beta", StringComparison.Ordinal));
        foreach (var key in keys)
        {
            var draws = posterior.Shared<double>(key);
            var truth = fit.Truths[key];
            yield return Outcome.Of(study: "forward simulator", ForwardExperiments.Events, dataset, key, truth, draws);
        }
    }
}

internal static class CalibrationDigest
{
    public static Digest ToDigest(this CalibrationSummary summary) =>
        ExperimentDigest.Of(CalibrationOverview.Of(summary));
}
