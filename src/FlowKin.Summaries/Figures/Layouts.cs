using FlowKin.Reporting;

namespace FlowKin.Summaries.Figures;

/// <summary>How much a figure shows, and its layout for another medium than the report.</summary>
internal static class Layouts
{
    private const int PhoneWidth = 360;

    /// <summary>All of a few conditions. Of many, the first, the middle one and the last.</summary>
    public static IReadOnlyList<T> InDetail<T>(IReadOnlyList<T> all) =>
        all.Count > Summary.MostInDetail ? [all[0], all[all.Count / 2], all[^1]] : all;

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
