using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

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
            return [OfWorkbook(stream, isZip)];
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

    private static TextRow[] Limited(IEnumerable<TextRow> rows)
    {
        TextRow[] taken = [.. rows.Take(MostRows + 1)];
        CytometryException.Require(taken.Length <= MostRows, $"The sheet has too many rows; the limit is {MostRows}.");
        CytometryException.Require(
            !taken.Any(row => row.HasCellsFrom(MostColumns)),
            $"The sheet has too many columns; the limit is {MostColumns}."
        );
        return taken;
    }

    private static List<Worksheet> OfWorkbook(Stream stream, bool isZip)
    {
        try
        {
            if (isZip)
            {
                using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
                CytometryException.Require(
                    archive.Entries.Sum(entry => (double)entry.Length) <= MostUnpacked,
                    $"The workbook is too large; the limit is {MostUnpacked} bytes unpacked."
                );
            }

            stream.Position = 0;
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(stream);
            var pages = new List<Worksheet>();
            var cells = 0L;
            do
            {
                cells += (long)reader.RowCount * reader.FieldCount;
                CytometryException.Require(
                    cells <= MostCells,
                    $"The workbook spans too many cells; the limit is {MostCells}. "
                        + "Delete the empty rows and columns that are formatted."
                );
                pages.Add(new Worksheet(reader.Name ?? "", Limited(RowsOf(reader))));
            } while (reader.NextResult());
            return pages;
        }
        catch (Exception error) when (IsFromDamagedWorkbook(error))
        {
            throw new CytometryException(
                "This workbook cannot be read. Save it as .xlsx without a password, or as CSV.",
                error
            );
        }
    }

    private static bool IsFromDamagedWorkbook(Exception error) =>
        error
            is ExcelReaderException
                or InvalidDataException
                or XmlException
                or FormatException
                or ArgumentException
                or InvalidOperationException
                or NullReferenceException
                or IndexOutOfRangeException;

    private static IEnumerable<TextRow> RowsOf(IExcelDataReader reader)
    {
        for (var line = 1; reader.Read(); line++)
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(column => TextOf(reader.GetValue(column)));
            var row = new TextRow(line, [.. cells]);
            if (row.HasCellsFrom(column: 0))
            {
                yield return row;
            }
        }
    }

    private static string TextOf(object? cell) =>
        cell switch
        {
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime { Year: < 1901 } timeOfDay => timeOfDay.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };
}
