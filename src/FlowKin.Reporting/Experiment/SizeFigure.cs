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
        var divided = conditions[0].Divided is not null;
        var panels = conditions.SelectMany(
            (own, row) =>
            {
                var y = axis.Over(ValueRange.Covering([new Sample(own.Readings, axis.Scale)], axis.Scale, tail: 0.005));
                var before = Against(own.Condition, "as measured", own.Scatter, own.Readings, y).At(row, 0);
                return divided
                    ? [before, Against(own.Condition, "divided by size", own.Scatter, own.Divided!, y).At(row, 1)]
                    : new[] { before };
            }
        );
        var caption = divided
            ? "After the division, the signal should no longer rise with scatter."
            : "The signal does not go with scatter enough to divide by it.";
        return new("size", "Signal against size", caption, [.. panels])
        {
            Width = divided ? 720 : 480,
            Height = 200 * conditions.Count,
        };
    }

    private static Panel Against(string title, string subtitle, Channel scatter, double[] readings, Axis y)
    {
        int[][] groups =
        [
            .. Enumerable
                .Range(0, readings.Length)
                .OrderBy(cell => scatter.Values[cell])
                .Chunk((readings.Length + Groups - 1) / Groups),
        ];
        Series[] series =
        [
            new Scatter("cells", scatter.Values, readings)
            {
                Colour = Colour.Grey,
                Radius = 0.8,
                MostPoints = 800,
            },
            new Line(
                "mean",
                [.. groups.Select(cells => scatter.Values[cells[cells.Length / 2]])],
                [.. groups.Select(cells => cells.Average(cell => readings[cell]))]
            )
            {
                Colour = Colour.Vermilion,
                Thickness = 2,
            },
        ];
        return new(title, new Axis(scatter.Name, "a.u.") { Scale = Scale.Log }, y, series) { Subtitle = subtitle };
    }
}
