namespace FlowKin.Reporting;

/// <summary>A figure's structure as text, for snapshots.</summary>
internal static class FigureOutline
{
    public static string Of(Figure figure)
    {
        string mark = figure.Synthetic ? " [synthetic]" : "";
        List<string> lines = [$"{figure.Name}: {figure.Title}{mark}"];
        foreach ((int index, Panel panel) in figure.Panels.Index())
        {
            string place = FormattableString.Invariant($"row {panel.Row}, column {panel.Column}");
            string span = FormattableString.Invariant($"{panel.RowSpan}x{panel.ColumnSpan}");
            lines.Add($"  panel {PanelName(panel, index)} at {place}, span {span}");
            if (!panel.IsSchematic)
            {
                lines.Add($"    x: {Describe(panel.X)}");
                lines.Add($"    y: {Describe(panel.Y)}");
            }

            lines.AddRange(panel.Series.Select(series => $"    {series.GetType().Name} {series.Name}".TrimEnd()));
        }

        return string.Join('\n', lines) + '\n';
    }

    /// <summary>Titles may repeat, so the name starts with the panel's letter or number.</summary>
    public static string PanelName(Panel panel, int index)
    {
        string letterOrNumber = panel.Letter.Length > 0 ? panel.Letter : Numerals.Fixed(index + 1, decimals: 0);
        return $"({letterOrNumber}) {panel.Title}".TrimEnd();
    }

    private static string Describe(Axis axis)
    {
        string values = axis.Categories.Count > 0 ? string.Join(", ", axis.Categories) : axis.Scale.ToString();
        return $"{axis.Heading} [{values}]".TrimStart();
    }
}
