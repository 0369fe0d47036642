using FlowKin.Fitting.Courses;
using FlowKin.Flows;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using MathNet.Numerics.Statistics;

namespace FlowKin.Summaries.Figures;

/// <param name="Cells">As they were fitted.</param>
/// <param name="Raw">As they were measured, before any division by size.</param>
internal sealed record TimedReadings(double Hour, double? Washout, double[] Cells, double[] Simulated, double[] Raw);

/// <param name="Verdict">In two or three words.</param>
/// <param name="Paths">Null if its calculation failed.</param>
internal sealed record CourseReadings(
    string Name,
    string Verdict,
    IReadOnlyList<TimedReadings> Samples,
    QuantilePaths? Paths
);

/// <summary>Time courses against their fits.</summary>
internal sealed class CoursePlots(
    string channel,
    IntensityScale scale,
    IReadOnlyList<CourseReadings> courses,
    bool dividedBySize
)
{
    public Figure Ridgeline() => CourseFigures.Ridgeline(Axis("at one size"), [.. courses.Select(Shown)]);

    public Figure Quantiles() =>
        CourseFigures.Quantiles(Axis("at the first sample's size"), [.. courses.Select(Shown)]);

    private FluorescenceAxis Axis(string atSize) => Axes.Of(dividedBySize ? $"{channel} {atSize}" : channel, scale);

    private ShownCourse Shown(CourseReadings course) =>
        new(
            course.Name,
            course.Verdict,
            [.. course.Samples.Select(Moment)],
            course.Paths is null ? [] : [.. Bands(course.Paths)],
            dividedBySize
        );

    private static CourseMoment Moment(TimedReadings sample) =>
        new(
            sample.Hour,
            sample.Washout,
            Cells: [.. sample.Cells.Order()],
            Fitted: sample.Simulated,
            RawMedian: sample.Raw.Median()
        );

    private static IEnumerable<QuantilePath> Bands(QuantilePaths paths)
    {
        foreach (var (level, band) in paths.Levels.Zip(paths.Bands))
        {
            var points = paths.Hours.Zip(band, (hour, value) => new Estimate(hour, value.Median, value.Q05, value.Q95));
            yield return new QuantilePath(level, [.. points]);
        }
    }
}
