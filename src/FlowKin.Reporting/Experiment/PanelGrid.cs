namespace FlowKin.Reporting.Experiment;

/// <summary>Places panels of one size on a figure's grid.</summary>
internal static class PanelGrid
{
    /// <summary>Up to three panels side by side, except that four make a square.</summary>
    public static int ColumnsFor(int panels) => panels == 4 ? 2 : Math.Clamp(panels, 1, 3);

    public static int RowsFor(int panels, int columns) => (panels + columns - 1) / columns;

    /// <summary>How many rows some placed panels fill.</summary>
    public static int RowsOf(IEnumerable<Panel> panels) =>
        panels.Select(panel => panel.Row + panel.RowSpan).DefaultIfEmpty().Max();

    /// <summary>Left to right, and then top to bottom.</summary>
    public static Panel[] Fill(IEnumerable<Panel> panels, int columns) =>
        [.. panels.Select((panel, index) => panel.At(row: index / columns, column: index % columns))];
}

/// <summary>For panels side by side, in which each condition has a row.</summary>
internal static class ConditionRows
{
    /// <summary>In pixels. Many rows are set closer together.</summary>
    public static int Height(int conditions) => conditions * (conditions > 12 ? 14 : 26);

    /// <summary>Only the first panel names the conditions.</summary>
    public static Axis AxisOf(IReadOnlyList<string> conditions, int column) =>
        new("") { Categories = column == 0 ? conditions : [.. conditions.Select(_ => "")] };
}
