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
        (Panel, _cell) = (panel, cell);
        _legend = new Legend(panel.OwnLegend ? panel.Series : [], cell.Width - 70);
    }

    public Panel Panel { get; }

    public double TopMargin => TitleHeight + SubtitleHeight + _legend.Height + 6;

    private double TitleHeight => Panel.Title.IsEmpty && Panel.Letter.Length == 0 ? 0 : 17;

    private double SubtitleHeight => Panel.Subtitle.IsEmpty ? 0 : 13;

    private double BottomMargin =>
        Panel.IsSchematic ? 6
        : Panel.X.Heading.IsEmpty ? 22
        : 28 + HeadingRoom;

    /// <summary>The room that the vertical axis needs, whose labels depend on the height left to it.</summary>
    public double LeftMargin(double top) =>
        Panel.IsSchematic
            ? 0
            : VerticalAxis(PlotHeight(top)).WidestLabel + 10 + (Panel.Y.Heading.IsEmpty ? 0 : HeadingRoom);

    public void Draw(Canvas canvas, double left, double top)
    {
        var area = new OxyRect(
            _cell.Left + left,
            _cell.Top + top,
            Math.Max(_cell.Width - left - RightMargin, SmallestPlot),
            PlotHeight(top)
        );
        var x = new PlacedAxis(
            Panel.X,
            Panel.Series.SelectMany(series => series.ReachX()),
            AxisPosition.Bottom,
            area.Width
        );
        PlacedAxis y = VerticalAxis(area.Height);
        new PanelPlot(x, y).Draw(canvas, Panel, Panel.IsSchematic ? Inscribe(area, x.Length, y.Length) : area);

        double titleLeft = Math.Max(area.Left, _cell.Left + (Panel.Letter.Length > 0 ? 22 : 0));
        double titleWidth = _cell.Right - titleLeft - 4;
        canvas.Write(Panel.Letter, _cell.Left, _cell.Top - 2, Style.FigureTitleSize, Style.Ink, bold: true);
        canvas.Write(
            Typeface.Shorten(Panel.Title, Style.PanelTitleSize, titleWidth),
            titleLeft,
            _cell.Top,
            Style.PanelTitleSize,
            Style.Ink
        );
        canvas.Write(
            Typeface.Shorten(Panel.Subtitle, Style.SmallTextSize, titleWidth),
            titleLeft,
            _cell.Top + TitleHeight,
            Style.SmallTextSize,
            Style.FaintInk
        );
        _legend.Draw(canvas, new ScreenPoint(titleLeft, _cell.Top + TitleHeight + SubtitleHeight));
        WriteHeading(
            canvas,
            Panel.X,
            new ScreenPoint(area.Center.X, area.Bottom + 20),
            0,
            area.Width + (2 * RightMargin)
        );
        WriteHeading(canvas, Panel.Y, new ScreenPoint(_cell.Left, area.Center.Y), -90, area.Height + 36);
    }

    private double PlotHeight(double top) => Math.Max(_cell.Height - top - BottomMargin, SmallestPlot);

    private PlacedAxis VerticalAxis(double length) =>
        new(Panel.Y, Panel.Series.SelectMany(series => series.ReachY()), AxisPosition.Left, length);

    private static void WriteHeading(Canvas canvas, Axis axis, ScreenPoint at, double degrees, double room) =>
        canvas.DrawText(
            at,
            Typeface.Shorten(axis.Heading, Style.TextSize, room).Encoded,
            Style.Ink,
            "",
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
            area.Center.X - (zoom * width / 2),
            area.Center.Y - (zoom * height / 2),
            zoom * width,
            zoom * height
        );
    }
}
