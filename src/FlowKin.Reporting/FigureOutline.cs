namespace FlowKin.Reporting;

/// <summary>A figure's structure as text, for snapshots.</summary>
internal static class FigureOutline
{
    public static string Of(Figure figure)
    {
        List<string> lines = [$"{figure.Name}: {figure.Title}{(figure.Synthetic ? " [synthetic]" : "")}"];
        foreach ((int index, Panel panel) in figure.Panels.Index())
        {
            lines.Add(
                FormattableString.Invariant(
                    $"  panel {PanelName(panel, index)} at row {panel.Row}, column {panel.Column}, span {panel.RowSpan}x{panel.ColumnSpan}"
                )
            );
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
    public static string PanelName(Panel panel, int index) =>
        $"({(panel.Letter.Length > 0 ? panel.Letter : Numerals.Fixed(index + 1, 0))}) {panel.Title}".TrimEnd();

    private static string Describe(Axis axis) =>
        $"{axis.Heading} [{(axis.Categories.Count > 0 ? string.Join(", ", axis.Categories) : axis.Scale.ToString())}]".TrimStart();
}
