using OxyPlot;

namespace FlowKin.Reporting.Drawing;

/// <summary>Rows of keys that take their own space above the plots, so they never cover data. OxyPlot's cannot span panels.</summary>
internal sealed class Legend
{
    private const double KeyWidth = 18;
    private const double RowHeight = 16;
    private const EdgeRenderingMode Edges = EdgeRenderingMode.Automatic;

    private readonly List<(Series Series, Label Name, ScreenVector Offset)> _entries = [];

    public Legend(IEnumerable<Series> series, double width)
    {
        double left = 0;
        foreach (
            Series entry in series
                .Where(one => one.InLegend)
                .SelectMany(Entries)
                .Where(one => !one.Name.IsEmpty)
                .DistinctBy(one => (one.Name, one.Colour))
        )
        {
            Label name = Typeface.Shorten(entry.Name, Style.TextSize, width - KeyWidth - 4);
            double needed = KeyWidth + 4 + Typeface.Measure(name, Style.TextSize).Width;
            if (_entries.Count == 0 || left + needed > width)
            {
                (left, Height) = (0, Height + RowHeight);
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

    private static IEnumerable<Series> Entries(Series series) =>
        series is FilledContours contours && contours.Levels.Any(level => !level.Name.IsEmpty)
            ? contours.Shades().Select(shaded => contours with { Name = shaded.Level.Name, Colour = shaded.Shade })
            : [series];

    private static void DrawKey(Canvas canvas, Series series, OxyRect key)
    {
        if (series is Band or FilledContours or Histogram { Filled: true })
        {
            canvas.DrawRectangle(
                key,
                series is FilledContours ? series.Colour.ToOxy() : series.Colour.ToFill(),
                OxyColors.Undefined,
                0,
                Edges
            );
        }
        else if (series is StrokedSeries line)
        {
            ScreenPoint[] ends = [new(key.Left, key.Center.Y), new(key.Right, key.Center.Y)];
            canvas.DrawLine(
                ends,
                line.Colour.ToOxy(),
                Math.Max(line.Thickness, 1.2),
                Edges,
                line.Dash.Pattern(),
                LineJoin.Round
            );
        }

        if (((series as Scatter)?.Marker ?? (series as Intervals)?.Marker) is { } marker)
        {
            (MarkerType type, OxyColor fill, OxyColor stroke, double thickness) = marker.ToOxy(
                series.Colour.WithOpacity(1)
            );
            canvas.DrawMarker(key.Center, type, outline: null, 3.5, fill, stroke, thickness, Edges);
        }
    }
}
