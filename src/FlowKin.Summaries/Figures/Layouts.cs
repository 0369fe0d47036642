using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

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

    /// <summary>A figure with its panels stacked for a phone, each as high as it was.</summary>
    public static Figure InOneColumn(Figure figure)
    {
        var rowHeight = figure.Height / PanelGrid.RowsOf(figure.Panels);
        List<Panel> stacked = [];
        foreach (var panel in figure.Panels)
        {
            stacked.Add(panel.At(PanelGrid.RowsOf(stacked), column: 0, panel.RowSpan));
        }

        return figure with
        {
            Panels = stacked,
            Width = PhoneWidth,
            Height = rowHeight * PanelGrid.RowsOf(stacked),
        };
    }
}
