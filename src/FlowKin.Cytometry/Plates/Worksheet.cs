using ExcelDataReader;

namespace FlowKin.Cytometry.Plates;

/// <summary>A page of a workbook, or a text file split at one delimiter.</summary>
/// <param name="Name">Empty for a text file.</param>
/// <param name="Rows">Those that hold anything.</param>
/// <param name="PointIsUsual">False where the delimiter goes with decimal commas.</param>
internal sealed record Worksheet(string Name, IReadOnlyList<TextRow> Rows, bool PointIsUsual = true)
{
    public const int MostBytes = 10_000_000;
    public const int MostUnpacked = 100_000_000;
    public const int MostRows = 20_000;
    public const int MostColumns = 1000;
    public const int MostCells = 20_000_000;

    /// <summary>Of a workbook. Each cell of one holds its text.</summary>
    public IReadOnlyList<CellRange> Merged { get; init; } = [];

    /// <summary>With a cell that is merged across columns only in the first of them.</summary>
    public TextRow WithoutCopies(TextRow row)
    {
        var cells = row.Cells.ToArray();
        foreach (var range in Merged.Where(range => range.FromRow < row.Line && row.Line <= range.ToRow + 1))
        {
            for (var column = range.FromColumn + 1; column <= range.ToColumn && column < cells.Length; column++)
            {
                cells[column] = "";
            }
        }

        return row with
        {
            Cells = cells,
        };
    }

    /// <summary>
    /// The ways to read a file, each with all its pages: one for a workbook, and one for each delimiter of a text.
    /// </summary>
    public static IEnumerable<IReadOnlyList<Worksheet>> Readings(string path) => FcsReader.Open(path, ReadingsOf);

    private static List<IReadOnlyList<Worksheet>> ReadingsOf(Stream stream)
    {
        CytometryException.Require(
            stream.Length <= MostBytes,
            $"The file is too large; the limit for a sample sheet is {MostBytes} bytes."
        );
        var signature = (stream.ReadByte(), stream.ReadByte(), stream.ReadByte());
        stream.Position = 0;
        var isZip = signature is ('P', 'K', 3);
        var isOldExcel = signature is (0xD0, 0xCF, 0x11);
        if (isZip || isOldExcel)
        {
            return [Workbook.Pages(stream, isZip)];
        }

        var text = DelimitedText.Read(stream, MostBytes);
        var readings = new List<IReadOnlyList<Worksheet>>();
        foreach (var delimiter in DelimitedText.Delimiters)
        {
            var rows = Limited(DelimitedText.Rows(text, delimiter));
            readings.Add([new Worksheet(Name: "", rows, PointIsUsual: delimiter != ';')]);
        }

        return readings;
    }

    public static TextRow[] Limited(IEnumerable<TextRow> rows)
    {
        TextRow[] taken = [.. rows.Take(MostRows + 1)];
        CytometryException.Require(taken.Length <= MostRows, $"The sheet has too many rows; the limit is {MostRows}.");
        CytometryException.Require(
            !taken.Any(row => row.HasCellsFrom(MostColumns)),
            $"The sheet has too many columns; the limit is {MostColumns}."
        );
        return taken;
    }
}
