using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Planning;
using FlowKin.Summaries;
using MathNet.Numerics.Statistics;

namespace FlowKin.Stages.Courses;

/// <param name="AsRidgeline">Otherwise the quantiles are drawn against time.</param>
internal sealed record DrawCourses(string Channel, IReadOnlyList<CourseFit> Courses, bool AsRidgeline) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var first = Courses[0].Settings.Samples[0].Cells.Simulator;
        var divided = first.Size?.Read(context) == Sizing.Scatter;
        ShownCourse[] shown =
        [
            .. Courses.Select(course =>
            {
                var (check, paths, samples) = (
                    course.Stories.Check(context),
                    course.Estimates.Paths(context),
                    course.Settings.Samples
                );
                var moments = samples.Select(
                    (sample, index) =>
                        new CourseMoment(
                            sample.Hour,
                            [.. sample.Cells.Cells!.Readings(context).Order()],
                            check.Samples[index].Simulated,
                            course.Tubes[index].Raw.Readings(context).Median()
                        )
                );
                var bands = paths.Levels.Zip(paths.Bands, (level, band) =>
                    new QuantilePath(
                        level,
                        [
                            .. paths.Hours.Zip(band, (hour, own) =>
                                new Reporting.Estimate(hour, own.Median, own.Q05, own.Q95)
                            ),
                        ]
                    )
                );
                return new ShownCourse(
                    course.Settings.Name,
                    Headline(course.Stories.Contest(context)),
                    [.. moments],
                    [.. bands],
                    divided
                );
            }),
        ];
        var axis = AxisOf(divided ? $"{Channel} at the first sample's size" : Channel, first.Load(context).Scale);
        return AsRidgeline ? CourseFigures.Ridgeline(axis, shown) : CourseFigures.Quantiles(axis, shown);
    }

    protected override Figure Narrow(Figure figure) =>
        figure with
        {
            Panels = [.. figure.Panels.Select((panel, row) => panel.At(row, 0))],
            Width = 360,
            Height = figure.Height / ((figure.Panels.Count + 1) / 2) * figure.Panels.Count,
        };

    private static string Headline(CourseContest contest) =>
        contest.Comparison().Switching() == SwitchingVerdict.NoModelFits
            ? "no model fits"
            : CourseFindings.Headline(contest.Chosen().Story.Changes, contest.Alternatives());
}
