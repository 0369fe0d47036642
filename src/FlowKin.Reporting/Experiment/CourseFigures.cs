namespace FlowKin.Reporting.Experiment;

/// <param name="Cells">In rising order, as are the fit's.</param>
/// <param name="RawMedian">Before the cells were divided by their size.</param>
internal sealed record CourseMoment(double Hour, double[] Cells, double[] Fitted, double RawMedian);

/// <summary>One quantile of the cells through time.</summary>
/// <param name="Band">The model's, with its 90% interval, at each hour.</param>
internal sealed record QuantilePath(double Level, IReadOnlyList<Estimate> Band);

internal sealed record ShownCourse(
    string Name,
    string Verdict,
    IReadOnlyList<CourseMoment> Samples,
    IReadOnlyList<QuantilePath> Paths,
    bool DividedBySize
);

/// <summary>Time courses: the distributions one above another, and their quantiles against time.</summary>
internal static class CourseFigures
{
    private const int MostRidges = 12;

    public static Figure Ridgeline(FluorescenceAxis axis, IReadOnlyList<ShownCourse> courses)
    {
        var range = ValueRange.Covering(
            courses.SelectMany(course => course.Samples).Select(sample => new Sample(sample.Cells, axis.Scale)),
            axis.Scale,
            tail: 0.005
        );
        return Grid(
            "ridgeline",
            "The cells through time",
            $"Each sample's cells, and the fitted model at that time with the sample's own brightness. At most {MostRidges} samples of a course are shown.",
            [.. courses.Select(course => Ridges(axis, range, course))],
            height: 100 + (24 * Math.Min(courses.Max(course => course.Samples.Count), MostRidges))
        );
    }

    public static Figure Quantiles(FluorescenceAxis axis, IReadOnlyList<ShownCourse> courses)
    {
        var range = ValueRange.Covering(
            courses.SelectMany(course => course.Samples).Select(sample => new Sample(sample.Cells, axis.Scale)),
            axis.Scale,
            tail: 0.05
        );
        return Grid(
            "quantiles",
            "Quantiles against time",
            "The dimmest tenth, the median and the brightest tenth of each sample, and the model's with their 90% bands. Samples scatter about them by their own brightness."
                + (
                    courses[0].DividedBySize
                        ? " Where the two medians drift apart, that is what the cells' size explains."
                        : ""
                ),
            [.. courses.Select(course => Paths(axis.Over(range), course))],
            height: 260
        );
    }

    private static Panel Ridges(FluorescenceAxis axis, ValueRange range, ShownCourse course)
    {
        CourseMoment[] shown =
        [
            .. Thinning.Indices(course.Samples.Count - 1, MostRidges - 1).Select(index => course.Samples[index]),
            course.Samples[^1],
        ];
        Histogram Of(double[] readings) => new Sample(readings, axis.Scale).Histogram("", range, 45);
        double[] Centres(Histogram own) =>
            [
                .. own.Edges.Zip(own.Edges.Skip(1), (from, to) =>
                    axis.Scale.Value((axis.Scale.Position(from) + axis.Scale.Position(to)) / 2)
                ),
            ];
        var pairs = shown.Select(sample => (Cells: Of(sample.Cells), Fitted: Of(sample.Fitted))).ToArray();

        // Rows run downwards, so a density rises by subtraction.
        var scale = 1.3 / pairs.Max(pair => pair.Fitted.Heights.Max());
        var series = pairs.SelectMany(
            (pair, row) =>
                new Series[]
                {
                    new Band(
                        "cells",
                        Centres(pair.Cells),
                        [.. pair.Cells.Heights.Select(height => row - (scale * height))],
                        [.. pair.Cells.Heights.Select(_ => (double)row)]
                    )
                    {
                        Colour = Colour.DeepBlue,
                    },
                    new Line(
                        "fit",
                        Centres(pair.Fitted),
                        [.. pair.Fitted.Heights.Select(height => row - (scale * height))]
                    )
                    {
                        Colour = Colour.Black,
                        Thickness = 1,
                    },
                }
        );
        var hours = new Axis("time", "h")
        {
            Categories = [.. shown.Select(sample => Numerals.Fixed(sample.Hour, 2))],
            Minimum = -1.6,
            Maximum = shown.Length - 0.8,
        };
        return new(course.Name, axis.Over(range), hours, [.. series]) { Subtitle = course.Verdict };
    }

    private static Panel Paths(Axis y, ShownCourse course)
    {
        double[] hours = [.. course.Samples.Select(sample => sample.Hour)];
        var series = course.Paths.SelectMany(path =>
        {
            double[] Along(Func<Estimate, double> value) => [.. path.Band.Select(value)];
            return new Series[]
            {
                new Band(
                    "90% band",
                    Along(point => point.Position),
                    Along(point => point.Low),
                    Along(point => point.High)
                ),
                new Line("fit", Along(point => point.Position), Along(point => point.Value)),
                new Scatter(
                    "measured",
                    hours,
                    [.. course.Samples.Select(sample => sample.Cells[(int)(path.Level * sample.Cells.Length)])]
                )
                {
                    Colour = Colour.Black,
                    Radius = 2,
                },
            };
        });
        Series[] raw = course.DividedBySize
            ?
            [
                new Scatter(
                    "median, not divided by size",
                    hours,
                    [.. course.Samples.Select(sample => sample.RawMedian)]
                )
                {
                    Colour = Colour.Vermilion,
                    Marker = Marker.Ring,
                },
            ]
            : [];
        return new(course.Name, new Axis("time", "h"), y, [.. series, .. raw]) { Subtitle = course.Verdict };
    }

    private static Figure Grid(string name, string title, string caption, Panel[] panels, double height) =>
        new(name, title, caption, [.. panels.Select((panel, index) => panel.At(index / 2, index % 2))])
        {
            Width = panels.Length == 1 ? 480 : 720,
            Height = height * ((panels.Length + 1) / 2),
        };
}
