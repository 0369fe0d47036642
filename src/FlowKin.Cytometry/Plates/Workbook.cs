using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace FlowKin.Cytometry.Plates;

/// <summary>Reads an Excel file as its owner sees it: no hidden pages, and a merged cell in all that it covers.</summary>
internal static class Workbook
{
    public static List<Worksheet> Pages(Stream stream, bool isZip)
    {
        try
        {
            var faults = isZip ? FaultsIn(stream) : [];
            stream.Position = 0;
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(stream);
            var pages = new List<Worksheet>();
            var cells = 0L;
            do
            {
                if (reader.VisibleState is "hidden" or "veryhidden")
                {
                    continue;
                }

                cells += (long)reader.RowCount * reader.FieldCount;
                CytometryException.Require(
                    cells <= Worksheet.MostCells,
                    $"The workbook spans too many cells; the limit is {Worksheet.MostCells}. "
                        + "Delete the empty rows and columns that are formatted."
                );
                pages.Add(CurrentPage(reader, faults.GetValueOrDefault(reader.Name ?? "") ?? []));
            } while (reader.NextResult());
            return pages;
        }
        catch (Exception error) when (IsFromDamage(error))
        {
            throw new CytometryException(
                "This workbook cannot be read. Save it as .xlsx without a password, or as CSV.",
                error
            );
        }
    }

    private static Dictionary<string, Dictionary<(int Row, int Column), string>> FaultsIn(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        CytometryException.Require(
            archive.Entries.Sum(entry => (double)entry.Length) <= Worksheet.MostUnpacked,
            $"The workbook is too large; the limit is {Worksheet.MostUnpacked} bytes unpacked."
        );
        return FaultyCells.In(archive);
    }

    private static bool IsFromDamage(Exception error) =>
        error
            is ExcelReaderException
                or InvalidDataException
                or XmlException
                or FormatException
                or OverflowException
                or ArgumentException
                or InvalidOperationException
                or NullReferenceException
                or IndexOutOfRangeException;

    private static Worksheet CurrentPage(IExcelDataReader reader, Dictionary<(int Row, int Column), string> faults)
    {
        var merged = reader.MergeCells ?? [];
        return new Worksheet(reader.Name ?? "", Worksheet.Limited(RowsOf(reader, merged, faults))) { Merged = merged };
    }

    private static IEnumerable<TextRow> RowsOf(
        IExcelDataReader reader,
        CellRange[] merged,
        Dictionary<(int Row, int Column), string> faults
    )
    {
        var mergesByFirstRow = merged
            .Where(range => range.FromColumn < reader.FieldCount)
            .ToLookup(range => range.FromRow);
        List<(CellRange Range, string Text)> openMerges = [];
        for (var row = 0; reader.Read(); row++)
        {
            var cells = new string[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = faults.GetValueOrDefault((row, column))
                    ?? ExcelCell.TextOf(reader.GetValue(column), reader.GetNumberFormatString(column));
            }

            openMerges.AddRange(mergesByFirstRow[row].Select(range => (range, cells[range.FromColumn])));
            foreach (var (range, text) in openMerges)
            {
                cells.AsSpan(range.FromColumn..Math.Min(range.ToColumn + 1, cells.Length)).Fill(text);
            }

            openMerges.RemoveAll(merge => merge.Range.ToRow <= row);
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return new TextRow(row + 1, cells);
            }
        }
    }
}
