using nietras.SeparatedValues;

namespace FlowKin.Cytometry;

/// <summary>A row of a text table or a worksheet. Its cells are trimmed.</summary>
/// <param name="Line">Its number, as an editor or a spreadsheet shows it.</param>
internal sealed record TextRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public int CountFilled() => Cells.Count(cell => cell.Length > 0);

    /// <summary>Whether this column, or any after it, holds anything.</summary>
    public bool HasCellsFrom(int column) => Cells.Skip(column).Any(cell => cell.Length > 0);
}

/// <summary>Splits CSV and its kin into rows.</summary>
internal static class DelimitedText
{
    /// <summary>The comma comes last, since it may also be a decimal mark.</summary>
    public static IReadOnlyList<char> Delimiters { get; } = ['\t', ';', '|', ','];

    public static string Read(Stream stream, int mostBytes)
    {
        CytometryException.Require(stream.Length > 0, "The file is empty.");
        CytometryException.Require(
            stream.Length <= mostBytes,
            $"The file is too large; the limit for a text table is {mostBytes} bytes."
        );
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var text = TextEncoding.Decode(bytes);
        CytometryException.Require(
            !text.Contains('\0', StringComparison.Ordinal),
            "This is not a text file. Save the table as CSV."
        );
        return text;
    }

    /// <summary>Those that hold anything, and are no comment.</summary>
    public static IEnumerable<TextRow> Rows(string text, char delimiter)
    {
        using var reader = Open(StrayQuotes.Hide(text, delimiter), delimiter);
        for (var line = 1; Guarded(reader.MoveNext); line++)
        {
            var row = CurrentRow(reader, line);
            if (row.HasCellsFrom(column: 0) && !row[0].StartsWith("# ", StringComparison.Ordinal))
            {
                yield return row;
            }
        }
    }

    private static SepReader Open(string text, char delimiter)
    {
        var options = Sep.New(delimiter).Reader() with
        {
            HasHeader = false,
            Unescape = true,
            DisableColCountCheck = true,
            Trim = SepTrim.Outer,
        };
        return Guarded(() => options.FromText(text));
    }

    private static TextRow CurrentRow(SepReader reader, int line)
    {
        var cells = new string[reader.Current.ColCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = StrayQuotes.Restore(reader.Current[column].Span.Trim().ToString());
        }

        return new TextRow(line, cells);
    }

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException error)
        {
            throw new CytometryException(
                "A row is millions of characters long. A quotation mark may be left open.",
                error
            );
        }
    }
}
