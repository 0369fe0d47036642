using System.Globalization;

namespace FlowKin.Reporting.Experiment;

/// <param name="Row">From 1, as is the column.</param>
/// <param name="Median">Null where the well was skipped.</param>
internal sealed record ShownWell(int Row, int Column, double? Median);

/// <summary>Plates as heat maps, on one scale.</summary>
internal static class PlateFigure
{
    private const int KeySteps = 5;
    private const double WellSize = 0.88;

    private static readonly PlateFormat[] Formats =
    [
        new(Rows: 8, Columns: 12, FontSize: 11),
        new(Rows: 16, Columns: 24, FontSize: 9),
        new(Rows: 32, Columns: 48, FontSize: 7),
    ];

    public static Figure From(
        string channel,
        IReadOnlyList<(string Name, IReadOnlyList<ShownWell> Wells)> plates,
        Func<int, string> nameOfRow
    )
    {
        double[] medians = [.. plates.SelectMany(plate => plate.Wells).Select(well => well.Median).OfType<double>()];
        double least = medians.Min();
        double most = medians.Max();
        Scale scale = least > 0 ? Scale.Log : Scale.Asinh(Math.Max(Math.Max(-least, most / 100), 1e-9));
        var shades = new Shades(scale, Low: scale.Position(least), High: scale.Position(most));
        IEnumerable<Panel> panels = plates.Select(plate => PlatePanel(plate.Name, plate.Wells, shades, nameOfRow));
        return new Figure(
            Name: "plate",
            Title: $"Median {channel} of each well's kept cells",
            Caption: "A cross marks a well that was skipped. "
                + "Look for edges, rows or columns that stand out for no reason.",
            Panels: PanelGrid.Fill(panels, columns: 1)
        )
        {
            Height = 420 * plates.Count,
        };
    }

    private static Panel PlatePanel(
        string name,
        IReadOnlyList<ShownWell> wells,
        Shades shades,
        Func<int, string> nameOfRow
    )
    {
        PlateFormat format = Array.Find(Formats, candidate => wells.All(candidate.Holds));
        var wellsByPlace = wells.ToLookup(well => (well.Row, well.Column));
        List<Series> shapes = [];
        for (int row = 1; row <= format.Rows; row++)
        {
            for (int column = 1; column <= format.Columns; column++)
            {
                ShownWell? well = wellsByPlace[(row, column)].FirstOrDefault();
                shapes.AddRange(WellShapes(well, x: column + 0.5, format.CentreOf(row), shades, format.FontSize));
            }
        }

        for (int row = 1; row <= format.Rows; row++)
        {
            shapes.Add(new TextShape(X: 0.5, format.CentreOf(row), nameOfRow(row)) { FontSize = format.FontSize });
        }

        for (int column = 1; column <= format.Columns; column++)
        {
            string number = column.ToString(CultureInfo.InvariantCulture);
            shapes.Add(new TextShape(X: column + 0.5, Y: format.Rows + 0.5, number) { FontSize = format.FontSize });
        }

        // The key is measured in wells of a 96-well plate, so that it looks the same beside every plate.
        double keyUnit = format.Columns / 12.0;
        double keyLeft = format.Columns + 1;
        shapes.AddRange(KeyShapes(shades, keyLeft, keyUnit));
        return Panel.Schematic(name, width: keyLeft + (2.5 * keyUnit), height: format.Rows + 1, shapes);
    }

    /// <param name="well">Null for one that was not used.</param>
    private static Series[] WellShapes(ShownWell? well, double x, double y, Shades shades, int fontSize)
    {
        var box = new BoxShape(x, y, Width: WellSize, Height: WellSize);
        if (well is null)
        {
            return [box with { Colour = Colour.Grey.Tint(0.25) }];
        }

        if (well.Median is { } median)
        {
            return [box with { Colour = Colour.Grey, Fill = Shades.At(shades.ShareOf(median)) }];
        }

        var cross = new TextShape(x, y, "×") { Colour = Colour.Vermilion, FontSize = 2 * fontSize };
        return [box with { Colour = Colour.Vermilion }, cross];
    }

    private static IEnumerable<Series> KeyShapes(Shades shades, double left, double unit)
    {
        for (int step = 0; step < KeySteps; step++)
        {
            double share = step / (KeySteps - 1.0);
            double y = (1.5 + step) * unit;
            yield return new BoxShape(X: left + (0.7 * unit), y, Width: 0.5 * unit, Height: unit)
            {
                Colour = Colour.Grey,
                Fill = Shades.At(share),
            };
            yield return new TextShape(X: left + (1.7 * unit), y, ToThreeDigits(shades.ValueAt(share)));
        }
    }

    private static string ToThreeDigits(double value)
    {
        double rounded = double.Parse(value.ToString("E2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return rounded.ToString("#,0.###", CultureInfo.InvariantCulture);
    }

    private readonly record struct PlateFormat(int Rows, int Columns, int FontSize)
    {
        public bool Holds(ShownWell well) => well.Row <= Rows && well.Column <= Columns;

        /// <summary>Row 1 is at the top, and a schematic's origin is at the bottom.</summary>
        public double CentreOf(int row) => Rows - row + 0.5;
    }

    private sealed record Shades(Scale Scale, double Low, double High)
    {
        public static Colour At(double share) => Colour.DeepBlue.Tint(0.1 + (0.9 * share));

        public double ShareOf(double value) => High > Low ? (Scale.Position(value) - Low) / (High - Low) : 1;

        public double ValueAt(double share) => Scale.Value(double.Lerp(Low, High, share));
    }
}
