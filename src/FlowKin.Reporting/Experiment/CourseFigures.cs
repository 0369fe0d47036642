namespace FlowKin.Reporting.Experiment;

/// <param name="Cells">In rising order, as are the fit's.</param>
/// <param name="RawMedian">Before the cells were divided by their size.</param>
/// <param name="Washout">As in <see cref="ShownPulse"/>.</param>
internal sealed record CourseMoment(double Hour, double? Washout, double[] Cells, double[] Fitted, double RawMedian);

/// <summary>One quantile of the cells through time.</summary>
/// <param name="Band">The model's, with its 90% interval, at each hour.</param>
internal sealed record QuantilePath(double Level, IReadOnlyList<Estimate> Band);

internal sealed record ShownCourse(
    string Name,
    string Verdict,
    IReadOnlyList<CourseMoment> Samples,
    IReadOnlyList<QuantilePath> Paths,
    bool DividedBySize
)
{
    public DurationUnit Unit => DurationUnit.Fitting(Samples[^1].Hour);

    /// <summary>The samples of each length of pulse, the shortest first.</summary>
    public CourseMoment[][] Pulses()
    {
        var byWashout = Samples.GroupBy(sample => sample.Washout ?? double.PositiveInfinity);
        return [.. byWashout.OrderBy(pulse => pulse.Key).Select(pulse => pulse.ToArray())];
    }
}

/// <summary>Time courses: the distributions one above another, and their quantiles against time.</summary>
internal static class CourseFigures
{
    private const int MostRidges = 12;
    private const int MostPulses = 8;
    private const int MostPulsesAbreast = 4;
    private const int Columns = 2;

    public static Figure Ridgeline(FluorescenceAxis axis, IReadOnlyList<ShownCourse> courses)
    {
        ValueRange range = RangeOf(courses, axis.Scale, tail: 0.005);
        Panel[] PanelsOf(ShownCourse course)
        {
            CourseMoment[][] pulses = course.Pulses();
            IEnumerable<int> shown = Thinning.Indices(pulses.Length, MostPulses);
            return [.. shown.Select(index => RidgesPanel(axis, range, course, pulses[index]))];
        }

        Panel[][] byCourse = [.. courses.Select(PanelsOf)];
        int ridges = byCourse.SelectMany(panels => panels).Max(panel => panel.Y.Categories.Count);
        return Grid(
            name: "ridgeline",
            title: "The cells through time",
            caption: "Each sample's cells, and the fitted model at that time with the sample's own brightness. "
                + $"A panel shows at most {MostRidges} samples, and a course at most {MostPulses} lengths of pulse.",
            panels: Placed(byCourse),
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

        Panel[] panels = PanelGrid.Fill(courses.Select(course => QuantilesPanel(y, course)), Columns);
        return Grid(name: "quantiles", title: "Quantiles against time", caption, panels, rowHeight: 260);
    }

    /// <summary>Where a course has several pulses, each course starts a row.</summary>
    private static Panel[] Placed(Panel[][] byCourse)
    {
        int abreast = Math.Min(byCourse.Max(panels => panels.Length), MostPulsesAbreast);
        if (abreast == 1)
        {
            return PanelGrid.Fill(byCourse.Select(panels => panels[0]), Columns);
        }

        List<Panel> placed = [];
        foreach (Panel[] panels in byCourse)
        {
            int top = PanelGrid.RowsOf(placed);
            placed.AddRange(PanelGrid.Fill(panels, abreast).Select(panel => panel.At(top + panel.Row, panel.Column)));
        }

        return [.. placed];
    }

    private static ValueRange RangeOf(IReadOnlyList<ShownCourse> courses, Scale scale, double tail)
    {
        IEnumerable<CourseMoment> moments = courses.SelectMany(course => course.Samples);
        return ValueRange.Covering(moments.Select(moment => new Sample(moment.Cells, scale)), scale, tail);
    }

    private static Panel RidgesPanel(FluorescenceAxis axis, ValueRange range, ShownCourse course, CourseMoment[] pulse)
    {
        // The last sample is always shown.
        IEnumerable<int> earlier = Thinning.Indices(pulse.Length - 1, most: MostRidges - 1);
        CourseMoment[] shown = [.. earlier.Select(index => pulse[index]), pulse[^1]];

        // Two narrow peaks need fine bins, which only large samples can fill.
        int bins = shown.Min(sample => sample.Cells.Length) >= 3000 ? 80 : 45;
        Histogram HistogramOf(double[] readings) => new Sample(readings, axis.Scale).Histogram("", range, bins);
        Histogram[] cells = [.. shown.Select(sample => HistogramOf(sample.Cells))];
        Line[] fits = [.. shown.Select(sample => SmoothCurve.Of("fit", new Sample(sample.Fitted, axis.Scale), range))];

        // Rows run downwards, so a density rises by subtraction.
        double rowsPerDensity = 1.3 / fits.Zip(cells, Tallest).Max();
        double[] Ridge(IEnumerable<double> heights, int row) =>
            [.. heights.Select(height => row - (rowsPerDensity * height))];

        List<Series> series = [];
        for (int row = 0; row < shown.Length; row++)
        {
            double[] cellCentres = BinEdges.Centres(cells[row].Edges, axis.Scale);
            double[] baseline = [.. Enumerable.Repeat<double>(row, cells[row].Heights.Count)];
            var ridge = new Band("cells", cellCentres, Ridge(cells[row].Heights, row), baseline)
            {
                Colour = Colour.DeepBlue,
            };
            bool isDuringPulse = shown[row].Hour > 0 && shown[row].Hour <= shown[row].Washout;
            series.Add(
                isDuringPulse ? ridge with { Name = "cells, before the wash-out", Colour = Colour.Orange } : ridge
            );

            if (shown[row].Fitted.Length > 0)
            {
                series.Add(fits[row] with { Y = Ridge(fits[row].Y, row), Colour = Colour.Black, Thickness = 1 });
            }
        }

        var times = new Axis("time", course.Unit.Symbol)
        {
            Categories = [.. shown.Select(sample => Numerals.Significant(course.Unit.Count(sample.Hour)).ToString())],
            Minimum = -1.6,
            Maximum = shown.Length - 0.8,
        };
        bool hasWashouts = course.Samples.Any(sample => sample.Washout is not null);
        return new Panel(course.Name, axis.Over(range), times, series)
        {
            Subtitle = hasWashouts ? course.Unit.Pulse(pulse[0].Washout) : course.Verdict,
        };
    }

    /// <summary>By the fit, which is smoother, if there is one.</summary>
    private static double Tallest(Line fit, Histogram cells) => (fit.Y.Count > 0 ? fit.Y : cells.Heights).Max();

    private static Panel QuantilesPanel(Axis y, ShownCourse course)
    {
        DurationUnit unit = course.Unit;
        double[] times = [.. course.Samples.Select(sample => unit.Count(sample.Hour))];
        List<Series> series = [];
        foreach (QuantilePath path in course.Paths)
        {
            double[] measured =
            [
                .. course.Samples.Select(sample => sample.Cells[(int)(path.Level * sample.Cells.Length)]),
            ];
            Estimate[] band = [.. path.Band.Select(point => point with { Position = unit.Count(point.Position) })];
            series.Add(Band.Through("90% band", band));
            series.Add(Line.Through("fit", band));
            series.Add(new Scatter("measured", X: times, Y: measured) { Colour = Colour.Black, Radius = 2 });
        }

        if (course.DividedBySize)
        {
            double[] rawMedians = [.. course.Samples.Select(sample => sample.RawMedian)];
            var undivided = new Scatter("median, not divided by size", X: times, Y: rawMedians)
            {
                Colour = Colour.Vermilion,
                Marker = Marker.Ring,
            };
            series.Add(undivided);
        }

        return new Panel(course.Name, new Axis("time", unit.Symbol), y, series) { Subtitle = course.Verdict };
    }

    private static Figure Grid(string name, string title, string caption, Panel[] panels, double rowHeight) =>
        new(name, title, caption, panels)
        {
            Width = panels.Length == 1 ? 480 : 720,
            Height = rowHeight * PanelGrid.RowsOf(panels),
        };
}
