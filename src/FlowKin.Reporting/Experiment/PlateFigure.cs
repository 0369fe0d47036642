using System.Globalization;

namespace FlowKin.Reporting.Experiment;

/// <param name="Row">From 1, as is the column.</param>
/// <param name="Median">Null where the well was skipped.</param>
internal sealed record ShownWell(int Row, int Column, double? Median);

/// <summary>Plates as heat maps, on one scale.</summary>
internal static class PlateFigure
{
    private static readonly (int Rows, int Columns)[] Formats = [(8, 12), (16, 24), (32, 48)];

    public static Figure From(
        string channel,
        IReadOnlyList<(string Name, IReadOnlyList<ShownWell> Wells)> plates,
        Func<int, string> nameOfRow
    )
    {
        double[] medians = [.. plates.SelectMany(plate => plate.Wells).Select(well => well.Median).OfType<double>()];
        var (least, most) = (medians.Min(), medians.Max());
        var scale = least > 0 ? Scale.Log : Scale.Asinh(Math.Max(Math.Max(-least, most / 100), 1e-9));
        var range = new Shades(scale, scale.Position(least), scale.Position(most));
        return new(
            "plate",
            $"Median {channel} of each well's kept cells",
            "A cross marks a well that was skipped. Look for edges, rows or columns that stand out for no reason.",
            [.. plates.Select((plate, place) => Of(plate.Name, plate.Wells, range, nameOfRow).At(place, 0))]
        )
        {
            Height = 420 * plates.Count,
        };
    }

    private static Panel Of(string name, IReadOnlyList<ShownWell> wells, Shades range, Func<int, string> nameOfRow)
    {
        const int Steps = 5;
        var (rows, columns) = Array.Find(Formats, format =>
            wells.All(well => well.Row <= format.Rows && well.Column <= format.Columns)
        );
        var (font, unit, used) = (
            rows > 16 ? 7
            : rows > 8 ? 9
            : 11,
            columns / 12.0,
            wells.DistinctBy(well => (well.Row, well.Column)).ToDictionary(well => (well.Row, well.Column))
        );
        IEnumerable<Series> Drawn(int row, int column)
        {
            var (x, y) = (column + 0.5, rows - row + 0.5);
            return used.GetValueOrDefault((row, column)) switch
            {
                null => [new BoxShape(x, y, 0.88, 0.88) { Colour = Colour.Grey.Tint(0.25) }],
                { Median: { } median } =>
                [
                    new BoxShape(x, y, 0.88, 0.88) { Colour = Colour.Grey, Fill = Shades.At(range.ShareOf(median)) },
                ],
                _ =>
                [
                    new BoxShape(x, y, 0.88, 0.88) { Colour = Colour.Vermilion },
                    new TextShape(x, y, "×") { Colour = Colour.Vermilion, FontSize = 2 * font },
                ],
            };
        }

        IEnumerable<Series> Key(int step) =>
            [
                new BoxShape(columns + 1 + (0.7 * unit), (1.5 + step) * unit, 0.5 * unit, unit)
                {
                    Colour = Colour.Grey,
                    Fill = Shades.At(step / (Steps - 1.0)),
                },
                new TextShape(
                    columns + 1 + (1.7 * unit),
                    (1.5 + step) * unit,
                    double.Parse(
                            range.ValueAt(step / (Steps - 1.0)).ToString("E2", CultureInfo.InvariantCulture),
                            CultureInfo.InvariantCulture
                        )
                        .ToString("#,0.###", CultureInfo.InvariantCulture)
                ),
            ];
        return Panel.Schematic(
            name,
            columns + 1 + (2.5 * unit),
            rows + 1,
            [
                .. Enumerable
                    .Range(1, rows)
                    .SelectMany(row => Enumerable.Range(1, columns).SelectMany(column => Drawn(row, column))),
                .. Enumerable
                    .Range(1, rows)
                    .Select(row => new TextShape(0.5, rows - row + 0.5, nameOfRow(row)) { FontSize = font }),
                .. Enumerable
                    .Range(1, columns)
                    .Select(column => new TextShape(
                        column + 0.5,
                        rows + 0.5,
                        column.ToString(CultureInfo.InvariantCulture)
                    )
                    {
                        FontSize = font,
                    }),
                .. Enumerable.Range(0, Steps).SelectMany(Key),
            ]
        );
    }

    private sealed record Shades(Scale Scale, double Low, double High)
    {
        public static Colour At(double share) => Colour.DeepBlue.Tint(0.1 + (0.9 * share));

        public double ShareOf(double value) => High > Low ? (Scale.Position(value) - Low) / (High - Low) : 1;

        public double ValueAt(double share) => Scale.Value(double.Lerp(Low, High, share));
    }
}
