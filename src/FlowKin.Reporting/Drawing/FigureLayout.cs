using OxyPlot;

namespace FlowKin.Reporting.Drawing;

/// <summary>Sets a figure's title, shared legend and grid of panels.</summary>
internal static class FigureLayout
{
    private const double Border = 10;
    private const double TitleRoom = 24;

    public static Picture Draw(Figure figure)
    {
        var canvas = new Canvas();
        double width = figure.Width - (2 * Border);
        double markWidth = figure.Synthetic ? DrawSyntheticMark(canvas, figure.Width - Border) : 0;
        Label title = Typeface.Shorten(figure.Title, Style.FigureTitleSize, width - markWidth - Border);
        canvas.Write(title, x: Border, y: Border, Style.FigureTitleSize, Style.Ink);

        IEnumerable<Panel> sharingLegend = figure.Panels.Where(panel => !panel.OwnLegend);
        var legend = new Legend(sharingLegend.SelectMany(panel => panel.Series), width);
        legend.Draw(canvas, new ScreenPoint(Border, Border + TitleRoom));

        var grid = new OxyRect(Border, Border + TitleRoom + legend.Height + 6, width, figure.Height);
        DrawPanels(canvas, figure.Panels, grid);
        return new(figure.Width, Math.Ceiling(grid.Bottom + 2), canvas.Marks);
    }

    private static void DrawPanels(Canvas canvas, IReadOnlyList<Panel> panels, OxyRect grid)
    {
        int columns = panels.Select(panel => panel.Column + panel.ColumnSpan).DefaultIfEmpty(1).Max();
        int rows = panels.Select(panel => panel.Row + panel.RowSpan).DefaultIfEmpty(1).Max();
        double cellWidth = grid.Width / columns;
        double cellHeight = grid.Height / rows;
        OxyRect CellOf(Panel panel) =>
            new(
                left: grid.Left + (panel.Column * cellWidth),
                top: grid.Top + (panel.Row * cellHeight),
                width: panel.ColumnSpan * cellWidth,
                height: panel.RowSpan * cellHeight
            );
        PanelLayout[] layouts = [.. panels.Select(panel => new PanelLayout(panel, CellOf(panel)))];

        // Panels share the widest margin of their row and of their column, so that their axes line up.
        ILookup<int, double> tops = layouts.ToLookup(layout => layout.Panel.Row, layout => layout.TopMargin);
        ILookup<int, double> lefts = layouts.ToLookup(
            layout => layout.Panel.Column,
            layout => layout.LeftMargin(tops[layout.Panel.Row].Max())
        );
        foreach (PanelLayout layout in layouts)
        {
            double left = layout.Panel.IsSchematic ? 0 : lefts[layout.Panel.Column].Max();
            double top = tops[layout.Panel.Row].Max();
            layout.Draw(canvas, left, top);
        }
    }

    private static double DrawSyntheticMark(Canvas canvas, double right)
    {
        Label text = "synthetic data";
        double width = Typeface.Measure(text, Style.PanelTitleSize).Width + 12;
        var box = new OxyRect(right - width, Border - 1, width, 19);
        canvas.DrawRectangle(
            box,
            fill: Colour.Orange.Tint(0.2).ToOxy(),
            stroke: Colour.Vermilion.ToOxy(),
            thickness: 1,
            EdgeRenderingMode.Automatic
        );
        canvas.Write(text, box.Left + 6, box.Top + 2, Style.PanelTitleSize, Style.Ink);
        return width;
    }
}
