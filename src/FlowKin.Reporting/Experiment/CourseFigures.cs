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
    private const int Columns = 2;

    public static Figure Ridgeline(FluorescenceAxis axis, IReadOnlyList<ShownCourse> courses)
    {
        ValueRange range = RangeOf(courses, axis.Scale, tail: 0.005);
        int ridges = Math.Min(courses.Max(course => course.Samples.Count), MostRidges);
        return Grid(
            name: "ridgeline",
            title: "The cells through time",
            caption: "Each sample's cells, and the fitted model at that time with the sample's own brightness. "
                + $"At most {MostRidges} samples of a course are shown.",
            panels: [.. courses.Select(course => RidgesPanel(axis, range, course))],
            rowHeight: 100 + (24 * ridges)
        );
    }

    public static Figure Quantiles(FluorescenceAxis axis, IReadOnlyList<ShownCourse> courses)
    {
        Axis y = axis.Over(RangeOf(courses, axis.Scale, tail: 0.05));
        string caption =
            "The dimmest tenth, the median and the brightest tenth of each sample, "
            + "and the model's with their 90% bands. Samples scatter about them by their own brightness.";
        if (courses[0].DividedBySize)
        {
            caption += " Where the two medians drift apart, that is what the cells' size explains.";
        }

        Panel[] panels = [.. courses.Select(course => QuantilesPanel(y, course))];
        return Grid(name: "quantiles", title: "Quantiles against time", caption, panels, rowHeight: 260);
    }

    private static ValueRange RangeOf(IReadOnlyList<ShownCourse> courses, Scale scale, double tail)
    {
        IEnumerable<CourseMoment> moments = courses.SelectMany(course => course.Samples);
        return ValueRange.Covering(moments.Select(moment => new Sample(moment.Cells, scale)), scale, tail);
    }

    private static Panel RidgesPanel(FluorescenceAxis axis, ValueRange range, ShownCourse course)
    {
        // The last sample is always shown.
        IEnumerable<int> earlier = Thinning.Indices(course.Samples.Count - 1, most: MostRidges - 1);
        CourseMoment[] shown = [.. earlier.Select(index => course.Samples[index]), course.Samples[^1]];

        Histogram HistogramOf(double[] readings) => new Sample(readings, axis.Scale).Histogram("", range, bins: 45);
        Histogram[] cells = [.. shown.Select(sample => HistogramOf(sample.Cells))];
        Histogram[] fits = [.. shown.Select(sample => HistogramOf(sample.Fitted))];

        // Rows run downwards, so a density rises by subtraction.
        double rowsPerDensity = 1.3 / fits.Zip(cells, Tallest).Max();
        double[] Ridge(Histogram histogram, int row) =>
            [.. histogram.Heights.Select(height => row - (rowsPerDensity * height))];

        List<Series> series = [];
        for (int row = 0; row < shown.Length; row++)
        {
            double[] cellCentres = BinEdges.Centres(cells[row].Edges, axis.Scale);
            double[] baseline = [.. Enumerable.Repeat<double>(row, cells[row].Heights.Count)];
            series.Add(new Band("cells", cellCentres, Ridge(cells[row], row), baseline) { Colour = Colour.DeepBlue });

            if (shown[row].Fitted.Length > 0)
            {
                double[] fitCentres = BinEdges.Centres(fits[row].Edges, axis.Scale);
                series.Add(new Line("fit", fitCentres, Ridge(fits[row], row)) { Colour = Colour.Black, Thickness = 1 });
            }
        }

        var hours = new Axis("time", Unit: "h")
        {
            Categories = [.. shown.Select(sample => Numerals.Fixed(sample.Hour, decimals: 2))],
            Minimum = -1.6,
            Maximum = shown.Length - 0.8,
        };
        return new Panel(course.Name, axis.Over(range), hours, series) { Subtitle = course.Verdict };
    }

    /// <summary>By the fit, which is smoother, if there is one.</summary>
    private static double Tallest(Histogram fit, Histogram cells) =>
        (fit.Heights.Count > 0 ? fit : cells).Heights.Max();

    private static Panel QuantilesPanel(Axis y, ShownCourse course)
    {
        double[] hours = [.. course.Samples.Select(sample => sample.Hour)];
        List<Series> series = [];
        foreach (QuantilePath path in course.Paths)
        {
            double[] measured =
            [
                .. course.Samples.Select(sample => sample.Cells[(int)(path.Level * sample.Cells.Length)]),
            ];
            series.Add(Band.Through("90% band", path.Band));
            series.Add(Line.Through("fit", path.Band));
            series.Add(new Scatter("measured", X: hours, Y: measured) { Colour = Colour.Black, Radius = 2 });
        }

        if (course.DividedBySize)
        {
            double[] rawMedians = [.. course.Samples.Select(sample => sample.RawMedian)];
            var undivided = new Scatter("median, not divided by size", X: hours, Y: rawMedians)
            {
                Colour = Colour.Vermilion,
                Marker = Marker.Ring,
            };
            series.Add(undivided);
        }

        return new Panel(course.Name, new Axis("time", Unit: "h"), y, series) { Subtitle = course.Verdict };
    }

    private static Figure Grid(string name, string title, string caption, Panel[] panels, double rowHeight) =>
        new(name, title, caption, PanelGrid.Fill(panels, Columns))
        {
            Width = panels.Length == 1 ? 480 : 720,
            Height = rowHeight * PanelGrid.RowsFor(panels.Length, Columns),
        };
}
