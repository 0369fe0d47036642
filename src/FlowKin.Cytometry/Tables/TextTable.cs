using nietras.SeparatedValues;

namespace FlowKin.Cytometry;

/// <summary>Events as CSV or TSV, as people and spreadsheets save them. What it cannot read for sure, it refuses.</summary>
internal static class TextTable
{
    private const int MostBytes = 1_000_000_000, SurveyedRows = 500;

    /// <summary>The comma comes late, since it may also be a decimal mark.</summary>
    private static readonly char[] Delimiters = ['\t', ';', '|', ','];

    public static NumberTable Read(Stream stream, int mostRows)
    {
        CytometryException.Require(stream.Length > 0, "The file is empty.");
        CytometryException.Require(stream.Length <= MostBytes, $"The file is too large; the limit for a text table is {MostBytes} bytes.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var text = TextEncoding.Decode(bytes);
        CytometryException.Require(!text.Contains('\0', StringComparison.Ordinal), "This is not a text file. Save the table as CSV.");
        foreach (var delimiter in Delimiters)
        {
            // The header is the first row of names that stands directly above numbers. Any title lies before it.
            Row[] first = [.. Rows(text, delimiter).Take(SurveyedRows)];
            var header = first.Zip(first.Skip(1)).Index().FirstOrDefault(pair => pair.Item.First.IsNames && pair.Item.Second.Cells.Count(NumberStyle.IsNumber) >= 2);
            if (header.Item.First is { } names)
            {
                names = names.IsUnits && header.Index > 0 && first[header.Index - 1].IsNames ? first[header.Index - 1] : names;
                return Parse(names, first[(header.Index + 1)..], Rows(text, delimiter).Skip(header.Index + 1).Take(mostRows), pointIsUsual: delimiter != ';');
            }
        }

        throw new CytometryException("No row of channel names stands above rows of numbers. A table needs two columns or more, separated by commas, semicolons or tabs.");
    }

    private static NumberTable Parse(Row header, Row[] surveyed, IEnumerable<Row> rows, bool pointIsUsual)
    {
        // A column of labels, such as the well's name, is left out.
        int[] numeric = [.. Enumerable.Range(0, header.Cells.Length).Where(column => header[column].Length > 0
            && 10 * surveyed.Count(row => NumberStyle.IsNumber(row[column])) > surveyed.Count(row => !NumberStyle.IsMissing(row[column])))];
        NumberTable.CheckSize(0, numeric.Length);
        var style = NumberStyle.Of([.. surveyed.SelectMany(row => numeric.Select(column => row[column])).Where(NumberStyle.IsNumber)], pointIsUsual);
        List<double>[] columns = [.. numeric.Select(_ => new List<double>())];
        var width = Array.FindLastIndex(header.Cells, name => name.Length > 0) + 1;
        foreach (var row in rows.Where(row => !row.Cells.SequenceEqual(header.Cells)))
        {
            if (row.Cells.Length < width || row.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0))
            {
                throw new CytometryException($"Line {row.Line} has {row.Cells.Length} cells, but the header on line {header.Line} has {header.Cells.Length}. Remove anything that is not an event, and quote numbers that hold the delimiter.");
            }

            foreach (var (place, column) in numeric.Index())
            {
                columns[place].Add(style.TryParse(row[column], out var value) ? value : NumberStyle.IsMissing(row[column])
                    ? double.NaN
                    : throw new CytometryException($"Line {row.Line} has '{row[column][..Math.Min(row[column].Length, 40)]}' under {header[column]}, which is not a number like those around it. Remove anything that is not an event."));
            }
        }

        NumberTable.CheckSize(columns.FirstOrDefault()?.Count ?? 0, columns.Length);
        return new NumberTable("CSV", [.. numeric.Select(column => header[column])], columns);
    }

    /// <summary>Those that hold anything, and are no comment.</summary>
    private static IEnumerable<Row> Rows(string text, char delimiter)
    {
        using var reader = Open(text, delimiter);
        while (Next(reader) is { } row)
        {
            if (row.Cells.Any(cell => cell.Length > 0) && !row[0].StartsWith("# ", StringComparison.Ordinal))
            {
                yield return row;
            }
        }
    }

    private static SepReader Open(string text, char delimiter) =>
        Guarded(() => Sep.New(delimiter).Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true, Trim = SepTrim.Outer }).FromText(text));

    private static Row? Next(SepReader reader) => Guarded(() =>
    {
        if (!reader.MoveNext())
        {
            return null;
        }

        var cells = new string[reader.Current.ColCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.Current[column].Span.Trim().ToString();
        }

        return new Row(reader.Current.LineNumberFrom, cells);
    });

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException error)
        {
            throw new CytometryException("A row is millions of characters long. A quotation mark may be left open.", error);
        }
    }

    private sealed record Row(int Line, string[] Cells)
    {
        public bool IsNames => Cells.Count(cell => cell.Length > 0) >= 2 && !Cells.Any(NumberStyle.IsNumber);

        public bool IsUnits => Cells.All(cell => cell is ['(' or '[', .., ')' or ']'] || cell.ToUpperInvariant() is "" or "-" or "A.U." or "AU" or "RFU" or "S" or "MS" or "UNIT" or "UNITS");

        public string this[int column] => column < Cells.Length ? Cells[column] : "";
    }
}
