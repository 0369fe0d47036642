using FlowKin.Reporting;

namespace FlowKin.Summaries.Figures;

/// <summary>A figure, laid out for another medium than the report.</summary>
internal static class Layouts
{
    private const int PhoneWidth = 360;

    /// <param name="name">Such as fig3 or figS1.</param>
    public static Figure InPrint(Figure figure, string name, double? width, double? height)
    {
        var number = name["fig".Length..];
        return figure with
        {
            Name = name,
            Title = $"Figure {number}: {figure.Title}",
            Width = width ?? figure.Width,
            Height = height ?? figure.Height,
        };
    }

    /// <summary>A figure of two columns, with its panels stacked for a phone.</summary>
    public static Figure InOneColumn(Figure figure)
    {
        var rows = (figure.Panels.Count + 1) / 2;
        var rowHeight = figure.Height / rows;
        return figure with
        {
            Panels = [.. figure.Panels.Select((panel, row) => panel.At(row, 0))],
            Width = PhoneWidth,
            Height = rowHeight * figure.Panels.Count,
        };
    }
}
