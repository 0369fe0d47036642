using OxyPlot;

namespace FlowKin.Reporting.Drawing;

/// <summary>
/// Rows of keys that take their own space above the plots, so they never cover data. OxyPlot's cannot span panels.
/// </summary>
internal sealed class Legend
{
    private const double KeyWidth = 18;
    private const double RowHeight = 16;
    private const EdgeRenderingMode Edges = EdgeRenderingMode.Automatic;

    private readonly List<(Series Series, Label Name, ScreenVector Offset)> _entries = [];

    public Legend(IEnumerable<Series> series, double width)
    {
        IEnumerable<Series> listed = series.Where(candidate => candidate.InLegend).SelectMany(Entries);
        IEnumerable<Series> named = listed.Where(entry => !entry.Name.IsEmpty);
        double left = 0;
        foreach (Series entry in named.DistinctBy(entry => (entry.Name, entry.Colour)))
        {
            Label name = Typeface.Shorten(entry.Name, Style.TextSize, width - KeyWidth - 4);
            double needed = KeyWidth + 4 + Typeface.Measure(name, Style.TextSize).Width;
            if (_entries.Count == 0 || left + needed > width)
            {
                left = 0;
                Height += RowHeight;
            }

            _entries.Add((entry, name, new ScreenVector(left, Height - RowHeight)));
            left += needed + 14;
        }
    }

    public double Height { get; }

    public void Draw(Canvas canvas, ScreenPoint corner)
    {
        foreach ((Series series, Label name, ScreenVector offset) in _entries)
        {
            ScreenPoint at = corner + offset;
            DrawKey(canvas, series, new OxyRect(at.X, at.Y + 2, KeyWidth, 10));
            canvas.Write(name, at.X + KeyWidth + 4, at.Y, Style.TextSize, Style.Ink);
        }
    }

    /// <summary>Contours with named levels have an entry for each level.</summary>
    private static IEnumerable<Series> Entries(Series series)
    {
        if (series is FilledContours contours && contours.Levels.Any(level => !level.Name.IsEmpty))
        {
            return contours
                .Shades()
                .Select(shaded => contours with { Name = shaded.Level.Name, Colour = shaded.Shade });
        }

        return [series];
    }

    private static void DrawKey(Canvas canvas, Series series, OxyRect key)
    {
        if (series is Band or FilledContours or Histogram { Filled: true })
        {
            OxyColor fill = series is FilledContours ? series.Colour.ToOxy() : series.Colour.ToFill();
            canvas.DrawRectangle(key, fill, stroke: OxyColors.Undefined, thickness: 0, Edges);
        }
        else if (series is StrokedSeries line)
        {
            ScreenPoint[] ends = [new(key.Left, key.Center.Y), new(key.Right, key.Center.Y)];
            double thickness = Math.Max(line.Thickness, 1.2);
            canvas.DrawLine(ends, line.Colour.ToOxy(), thickness, Edges, line.Dash.Pattern(), LineJoin.Round);
        }

        if (MarkerOf(series) is { } marker)
        {
            MarkerStyle style = marker.ToOxy(series.Colour.WithOpacity(1));
            canvas.DrawMarker(
                key.Center,
                style.Type,
                outline: null,
                size: 3.5,
                style.Fill,
                style.Stroke,
                style.Thickness,
                Edges
            );
        }
    }

    private static Marker? MarkerOf(Series series) =>
        series switch
        {
            Scatter scatter => scatter.Marker,
            Intervals intervals => intervals.Marker,
            _ => null,
        };
}
