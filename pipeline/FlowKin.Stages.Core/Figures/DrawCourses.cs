using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

/// <summary>What the figures of a course's fit read.</summary>
/// <param name="Raw">Each sample's cells, before any division by size.</param>
internal sealed record ShownCourse(CourseSettings Settings, StoredCheck Check, IReadOnlyList<StoredCells> Raw);

/// <param name="Size">Whether the cells were divided by it. Null where scatter was not looked at.</param>
/// <param name="AsRidgeline">Otherwise the quantiles are drawn against time.</param>
internal sealed record DrawCourses(
    string Channel,
    IReadOnlyList<ShownCourse> Courses,
    StoredSizing? Size,
    bool AsRidgeline
) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var simulator = Courses[0].Settings.First().Simulator;
        var dividedBySize = Size?.Read(context) == Sizing.Scatter;
        var courses = Courses.Select(course => Read(context, course)).ToArray();
        var plots = new CoursePlots(Channel, simulator.Load(context).Scale, courses, dividedBySize);
        return AsRidgeline ? plots.Ridgeline() : plots.Quantiles();
    }

    protected override Figure Narrow(Figure figure) => Layouts.InOneColumn(figure);

    private static CourseReadings Read(TaskContext context, ShownCourse course)
    {
        var check = course.Check.Read(context);
        var simulated = course.Check.Simulated(context).OfSamples;
        var samples = course.Settings.Samples.Select(
            (sample, index) =>
                new TimedReadings(
                    sample.Hour,
                    sample.Washout,
                    Cells: sample.Tube.Cells!.Readings(context),
                    Simulated: simulated.ElementAtOrDefault(index) ?? [],
                    Raw: course.Raw[index].Readings(context)
                )
        );
        return new CourseReadings(
            course.Settings.Name,
            CourseFindings.Headline(check.Verdict),
            [.. samples],
            check.Paths
        );
    }
}
