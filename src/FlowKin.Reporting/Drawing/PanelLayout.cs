using OxyPlot;
using OxyPlot.Axes;

namespace FlowKin.Reporting.Drawing;

/// <summary>Divides a panel's cell among its headings, its axes' labels and its plot.</summary>
internal sealed class PanelLayout
{
    private const double HeadingRoom = 16;
    private const double RightMargin = 16;
    private const double SmallestPlot = 10;

    private readonly OxyRect _cell;
    private readonly Legend _legend;

    public PanelLayout(Panel panel, OxyRect cell)
    {
        Panel = panel;
        _cell = cell;
        _legend = new Legend(panel.OwnLegend ? panel.Series : [], cell.Width - 70);
    }

    public Panel Panel { get; }

    public double TopMargin => TitleHeight + SubtitleHeight + _legend.Height + 6;

    private double TitleHeight => Panel.Title.IsEmpty && Panel.Letter.Length == 0 ? 0 : 17;

    private double SubtitleHeight => Panel.Subtitle.IsEmpty ? 0 : 13;

    private double BottomMargin
    {
        get
        {
            if (Panel.IsSchematic)
            {
                return 6;
            }

            return Panel.X.Heading.IsEmpty ? 22 : 28 + HeadingRoom;
        }
    }

    /// <summary>The room that the vertical axis needs, whose labels depend on the height left to it.</summary>
    public double LeftMargin(double top)
    {
        if (Panel.IsSchematic)
        {
            return 0;
        }

        double headingRoom = Panel.Y.Heading.IsEmpty ? 0 : HeadingRoom;
        return VerticalAxis(PlotHeight(top)).WidestLabel + 10 + headingRoom;
    }

    public void Draw(Canvas canvas, double left, double top)
    {
        double plotWidth = Math.Max(_cell.Width - left - RightMargin, SmallestPlot);
        var area = new OxyRect(_cell.Left + left, _cell.Top + top, plotWidth, PlotHeight(top));
        PlacedAxis x = HorizontalAxis(area.Width);
        PlacedAxis y = VerticalAxis(area.Height);
        OxyRect plotArea = Panel.IsSchematic ? Inscribe(area, x.Length, y.Length) : area;
        new PanelPlot(x, y).Draw(canvas, Panel, plotArea);
        DrawTitlesAndLegend(canvas, area.Left);

        var belowPlot = new ScreenPoint(area.Center.X, area.Bottom + 20);
        var besidePlot = new ScreenPoint(_cell.Left, area.Center.Y);
        WriteHeading(canvas, Panel.X, belowPlot, degrees: 0, room: area.Width + (2 * RightMargin));
        WriteHeading(canvas, Panel.Y, besidePlot, degrees: -90, room: area.Height + 36);
    }

    private void DrawTitlesAndLegend(Canvas canvas, double plotLeft)
    {
        double letterRoom = Panel.Letter.Length > 0 ? 22 : 0;
        double left = Math.Max(plotLeft, _cell.Left + letterRoom);
        double width = _cell.Right - left - 4;
        Label title = Typeface.Shorten(Panel.Title, Style.PanelTitleSize, width);
        Label subtitle = Typeface.Shorten(Panel.Subtitle, Style.SmallTextSize, width);

        canvas.Write(Panel.Letter, _cell.Left, _cell.Top - 2, Style.FigureTitleSize, Style.Ink, bold: true);
        canvas.Write(title, left, _cell.Top, Style.PanelTitleSize, Style.Ink);
        canvas.Write(subtitle, left, _cell.Top + TitleHeight, Style.SmallTextSize, Style.FaintInk);
        _legend.Draw(canvas, new ScreenPoint(left, _cell.Top + TitleHeight + SubtitleHeight));
    }

    private double PlotHeight(double top) => Math.Max(_cell.Height - top - BottomMargin, SmallestPlot);

    private PlacedAxis HorizontalAxis(double length) =>
        new(Panel.X, Panel.Series.SelectMany(series => series.ReachX()), AxisPosition.Bottom, length);

    private PlacedAxis VerticalAxis(double length) =>
        new(Panel.Y, Panel.Series.SelectMany(series => series.ReachY()), AxisPosition.Left, length);

    private static void WriteHeading(Canvas canvas, Axis axis, ScreenPoint at, double degrees, double room) =>
        canvas.DrawText(
            at,
            Typeface.Shorten(axis.Heading, Style.TextSize, room).Encoded,
            Style.Ink,
            fontFamily: "",
            Style.TextSize,
            FontWeights.Normal,
            degrees,
            HorizontalAlignment.Center,
            VerticalAlignment.Top,
            maxSize: null
        );

    private static OxyRect Inscribe(OxyRect area, double width, double height)
    {
        double zoom = Math.Min(area.Width / width, area.Height / height);
        return new(
            left: area.Center.X - (zoom * width / 2),
            top: area.Center.Y - (zoom * height / 2),
            width: zoom * width,
            height: zoom * height
        );
    }
}
