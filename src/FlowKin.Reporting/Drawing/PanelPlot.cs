using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace FlowKin.Reporting.Drawing;

/// <summary>Turns a panel's series into OxyPlot's, and draws them between its axes.</summary>
internal sealed class PanelPlot(PlacedAxis x, PlacedAxis y)
{
    // OxyPlot clips to the rectangle that it is given, which must therefore reach past the ticks' labels.
    private const double LabelRoom = 200;

    private readonly PlotModel _model = new()
    {
        Padding = new OxyThickness(0),
        PlotMargins = new OxyThickness(LabelRoom),
        PlotAreaBorderThickness = new OxyThickness(0),
        TextColor = Style.Ink,
        DefaultFontSize = Style.TextSize,
        Axes = { x, y },
    };

    public void Draw(Canvas canvas, Panel panel, OxyRect area)
    {
        x.IsAxisVisible = !panel.IsSchematic;
        y.IsAxisVisible = !panel.IsSchematic;
        foreach (PlotElement element in panel.Series.SelectMany(Convert))
        {
            if (element is Annotation annotation)
            {
                _model.Annotations.Add(annotation);
            }
            else
            {
                _model.Series.Add((OxyPlot.Series.Series)element);
            }
        }

        IPlotModel plot = _model;
        plot.Update(updateData: true);
        plot.Render(canvas, area.Inflate(LabelRoom, LabelRoom));

        // OxyPlot would print a stack trace into the figure and carry on.
        if (_model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The panel '{panel.Title}' could not be drawn.", failure);
        }
    }

    private IEnumerable<PlotElement> Convert(Series series) =>
        series switch
        {
            Line line => [Stroke(line, line.Data().Select(Place))],
            Histogram histogram => [Steps(histogram)],
            Band band => [Shade(band)],
            Scatter scatter => [Points(scatter, scatter.Marker, scatter.Radius)],
            Intervals intervals =>
            [
                Stroke(intervals, intervals.Data().SelectMany(datum => Bar(datum, intervals.Horizontal))),
                Points(intervals, intervals.Marker, radius: 3.5),
            ],
            ReferenceLine line => [Stroke(line, Across(Place(line.At)))],
            FilledContours contours =>
            [
                new ContourSeries(contours, [.. contours.X.Select(x.Place)], [.. contours.Y.Select(y.Place)]),
            ],
            Shape shape => ShapeAnnotations.For(shape, (atX, atY) => Place(new Datum(atX, atY))),
            _ => throw new NotSupportedException($"{series.GetType().Name} has no drawing."),
        };

    private DataPoint Place(Datum datum) => new(x.Place(datum.X), y.Place(datum.Y));

    private DataPoint[] Across(DataPoint at) =>
        double.IsNaN(at.Y)
            ? [new(at.X, y.Minimum), new(at.X, y.Maximum)]
            : [new(x.Minimum, at.Y), new(x.Maximum, at.Y)];

    /// <summary>The undefined point after its two ends parts it from the next bar.</summary>
    private DataPoint[] Bar(Datum datum, bool horizontal)
    {
        if (horizontal)
        {
            double atY = y.Place(datum.Y);
            return [new(x.PlaceOrBelow(datum.Low), atY), new(x.Place(datum.High), atY), DataPoint.Undefined];
        }

        double atX = x.Place(datum.X);
        return [new(atX, y.PlaceOrBelow(datum.Low)), new(atX, y.Place(datum.High)), DataPoint.Undefined];
    }

    private LineSeries Steps(Histogram histogram)
    {
        List<DataPoint> corners = [];
        foreach (Datum bin in histogram.Data())
        {
            double height = y.PlaceOrBelow(bin.Y);
            corners.Add(new DataPoint(x.PlaceOrBelow(bin.Low), height));
            corners.Add(new DataPoint(x.PlaceOrBelow(bin.High), height));
        }

        corners.RemoveAll(corner => !corner.IsDefined());
        if (!histogram.Filled)
        {
            return Stroke(histogram, corners);
        }

        double floor = y.PlaceOrBelow(0);
        return Area(histogram, top: corners, bottom: corners.Select(corner => new DataPoint(corner.X, floor)));
    }

    private AreaSeries Shade(Band band)
    {
        List<DataPoint> top = [];
        List<DataPoint> bottom = [];
        foreach (Datum datum in band.Data())
        {
            var high = new DataPoint(x.Place(datum.X), y.PlaceOrBelow(datum.High));
            var low = new DataPoint(high.X, y.PlaceOrBelow(datum.Low));
            if (high.IsDefined() && low.IsDefined())
            {
                top.Add(high);
                bottom.Add(low);
            }
        }

        return Area(band, top, bottom);
    }

    private ScatterSeries Points(Series series, Marker marker, double radius)
    {
        MarkerStyle style = marker.ToOxy(series.Colour);
        var scatter = new ScatterSeries
        {
            MarkerSize = radius,
            MarkerType = style.Type,
            MarkerFill = style.Fill,
            MarkerStroke = style.Stroke,
            MarkerStrokeThickness = style.Thickness,
        };
        foreach (Datum datum in series.Data())
        {
            DataPoint point = Place(datum);
            if (point.IsDefined())
            {
                scatter.Points.Add(new ScatterPoint(point.X, point.Y));
            }
        }

        return scatter;
    }

    private static LineSeries Stroke(StrokedSeries series, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries
        {
            Color = series.Colour.ToOxy(),
            StrokeThickness = series.Thickness,
            Dashes = series.Dash.Pattern(),
            MinimumSegmentLength = 0.2,
        };
        line.Points.AddRange(points);
        return line;
    }

    private static AreaSeries Area(Series series, IEnumerable<DataPoint> top, IEnumerable<DataPoint> bottom)
    {
        var area = new AreaSeries
        {
            Fill = series.Colour.ToFill(),
            StrokeThickness = 0,
            MinimumSegmentLength = 0.01,
        };
        area.Points.AddRange(top);
        area.Points2.AddRange(bottom);
        return area;
    }
}
