using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Planning;
using FlowKin.Summaries;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Courses;

/// <param name="AsRidgeline">Otherwise the quantiles are drawn against time.</param>
internal sealed record DrawCourses(string Channel, IReadOnlyList<CourseFit> Courses, bool AsRidgeline) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var simulator = Courses[0].Settings.Samples[0].Cells.Simulator;
        var dividedBySize = simulator.Size?.Read(context) == Sizing.Scatter;
        var courses = Courses.Select(course => Read(context, course)).ToArray();
        var plots = new CoursePlots(Channel, simulator.Load(context).Scale, courses, dividedBySize);
        return AsRidgeline ? plots.Ridgeline() : plots.Quantiles();
    }

    protected override Figure Narrow(Figure figure) => Layouts.InOneColumn(figure);

    private static CourseReadings Read(TaskContext context, CourseFit course)
    {
        var check = course.Stories.Check(context);
        var samples = course.Settings.Samples.Select(
            (sample, index) =>
                new TimedReadings(
                    sample.Hour,
                    Cells: sample.Cells.Cells!.Readings(context),
                    Simulated: check.Samples[index].Simulated,
                    Raw: course.Tubes[index].Raw.Readings(context)
                )
        );
        var verdict = Headline(course.Stories.Contest(context));
        return new CourseReadings(course.Settings.Name, verdict, [.. samples], course.Estimates.Paths(context));
    }

    private static string Headline(CourseContest contest)
    {
        var switching = contest.Comparison().Switching();
        return switching == SwitchingVerdict.NoModelFits
            ? Wording.Verdict(switching)
            : CourseFindings.Headline(contest.Chosen().Story.Changes, contest.Alternatives());
    }
}
