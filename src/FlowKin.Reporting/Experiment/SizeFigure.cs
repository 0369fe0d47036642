namespace FlowKin.Reporting.Experiment;

/// <param name="Scatter">The channel that says most about size.</param>
/// <param name="Divided">Null where the cells were left as they were.</param>
internal sealed record SizedCells(string Condition, Channel Scatter, double[] Readings, double[]? Divided);

/// <summary>Signal against size, before and after dividing by it.</summary>
internal static class SizeFigure
{
    private const int Groups = 12;

    public static Figure From(FluorescenceAxis axis, IReadOnlyList<SizedCells> conditions)
    {
        bool divided = conditions[0].Divided is not null;
        List<Panel> panels = [];
        foreach ((int row, SizedCells cells) in conditions.Index())
        {
            var readings = new Sample(cells.Readings, axis.Scale);
            Axis y = axis.Over(ValueRange.Covering([readings], axis.Scale, tail: 0.005));
            Panel before = AgainstSize(cells.Condition, subtitle: "as measured", cells.Scatter, cells.Readings, y);
            panels.Add(before.At(row, column: 0));
            if (divided)
            {
                Panel after = AgainstSize(
                    cells.Condition,
                    subtitle: "divided by size",
                    cells.Scatter,
                    cells.Divided!,
                    y
                );
                panels.Add(after.At(row, column: 1));
            }
        }

        string caption = divided
            ? "After the division, the signal should no longer rise with scatter."
            : "The signal does not go with scatter enough to divide by it.";
        return new Figure(Name: "size", Title: "Signal against size", caption, panels)
        {
            Width = divided ? 720 : 480,
            Height = 200 * conditions.Count,
        };
    }

    private static Panel AgainstSize(string title, string subtitle, Channel scatter, double[] readings, Axis y)
    {
        IEnumerable<int> bySize = Enumerable.Range(0, readings.Length).OrderBy(cell => scatter.Values[cell]);
        int cellsPerGroup = (readings.Length + Groups - 1) / Groups;
        int[][] groups = [.. bySize.Chunk(cellsPerGroup)];
        double[] medianSizes = [.. groups.Select(group => scatter.Values[group[group.Length / 2]])];
        double[] meanReadings = [.. groups.Select(group => group.Average(cell => readings[cell]))];

        var cells = new Scatter("cells", X: scatter.Values, Y: readings)
        {
            Colour = Colour.Grey,
            Radius = 0.8,
            MostPoints = 800,
        };
        var mean = new Line("mean", X: medianSizes, Y: meanReadings) { Colour = Colour.Vermilion, Thickness = 2 };
        var x = new Axis(scatter.Name, Unit: "a.u.") { Scale = Scale.Log };
        return new Panel(title, x, y, [cells, mean]) { Subtitle = subtitle };
    }
}
