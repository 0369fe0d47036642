using System.Globalization;

namespace FlowKin.Cytometry.Plates;

/// <summary>A drawing of a plate: the numbers 1, 2, 3… along a row, and letters down the column before them.</summary>
/// <param name="Title">From its corner, or from the row above.</param>
/// <param name="Lines">Of each of the plate's rows.</param>
internal sealed record PlateGrid(
    Worksheet Page,
    string Title,
    IReadOnlyDictionary<Well, string> Cells,
    IReadOnlyDictionary<int, int> Lines
)
{
    private const int MostColumns = 48;

    public static IEnumerable<PlateGrid> In(Worksheet page)
    {
        for (var top = 0; top + 1 < page.Rows.Count; top++)
        {
            var header = page.Rows[top];
            var below = page.Rows[top + 1];
            for (var corner = 0; corner < header.Cells.Length; corner++)
            {
                if (IsRowLetter(below[corner]) && !IsRowLetter(header[corner]) && Width(header, corner) >= 2)
                {
                    yield return At(page, top, corner);
                }
            }
        }
    }

    private static bool IsRowLetter(string cell) => Well.RowOf(cell) is not null;

    private static int? ColumnNumber(string cell)
    {
        var withPoint = cell.Replace(',', '.');
        var isNumber = double.TryParse(
            withPoint,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        );
        return isNumber && number is >= 1 and <= MostColumns && double.IsInteger(number) ? (int)number : null;
    }

    /// <summary>How many consecutive column numbers follow the corner.</summary>
    private static int Width(TextRow header, int corner)
    {
        if (ColumnNumber(header[corner + 1]) is not { } first)
        {
            return 0;
        }

        var width = 1;
        while (ColumnNumber(header[corner + 1 + width]) == first + width)
        {
            width++;
        }

        return width;
    }

    private static PlateGrid At(Worksheet page, int top, int corner)
    {
        var header = page.Rows[top];
        var firstColumn = ColumnNumber(header[corner + 1])!.Value;
        var width = Width(header, corner);
        var cells = new Dictionary<Well, string>();
        var lines = new Dictionary<int, int>();
        foreach (var row in page.Rows.Skip(top + 1))
        {
            if (Well.RowOf(row[corner]) is not { } plateRow)
            {
                break;
            }

            var isNew = lines.TryAdd(plateRow, row.Line);
            CytometryException.Require(
                isNew,
                $"Row {row.Line}: the grid has a row {row[corner]} already. Give each once."
            );
            CytometryException.Require(
                !row.HasCellsFrom(header.Cells.Length),
                $"Row {row.Line} has more cells than its grid has columns. Quote values that hold the delimiter."
            );
            for (var step = 0; step < width; step++)
            {
                var cell = row[corner + 1 + step];
                if (cell.Length > 0)
                {
                    cells[new Well(plateRow, firstColumn + step)] = cell;
                }
            }
        }

        return new PlateGrid(page, TitleAt(page, top, corner, width), cells, lines);
    }

    private static string TitleAt(Worksheet page, int top, int corner, int width)
    {
        var inCorner = page.Rows[top][corner];
        if (inCorner.Any(char.IsLetter))
        {
            return inCorner;
        }

        // A row above that starts with a row's letter belongs to another grid.
        if (top == 0 || IsRowLetter(page.Rows[top - 1][corner]))
        {
            return "";
        }

        var cellsAbove = page.Rows[top - 1].Cells.Skip(corner).Take(width + 1);
        return cellsAbove.FirstOrDefault(cell => cell.Length > 0) ?? "";
    }
}
