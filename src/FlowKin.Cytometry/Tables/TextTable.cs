namespace FlowKin.Cytometry;

/// <summary>Events as CSV or TSV, as people and spreadsheets save them. What it cannot read for sure, it refuses.</summary>
internal static class TextTable
{
    private const int MostBytes = 1_000_000_000,
        SurveyedRows = 500;

    public static NumberTable Read(Stream stream, int mostRows)
    {
        var text = DelimitedText.Read(stream, MostBytes);

        // A single column of numbers comes last, since any table would pass for one under a wrong delimiter.
        foreach (
            var (delimiter, numbers) in DelimitedText
                .Delimiters.Select(own => (own, 2))
                .Concat(DelimitedText.Delimiters.Select(own => (own, 1)))
        )
        {
            // The header is the first row of names that stands directly above numbers. Any title lies before it.
            TextRow[] first = [.. DelimitedText.Rows(text, delimiter).Take(SurveyedRows)];
            bool IsNames(TextRow row) => Filled(row) >= numbers && !row.Cells.Any(NumberStyle.IsNumber);
            var header = first
                .Zip(first.Skip(1))
                .Index()
                .FirstOrDefault(pair =>
                    IsNames(pair.Item.First) && pair.Item.Second.Cells.Count(NumberStyle.IsNumber) >= numbers
                );
            if (header.Item.First is { } names)
            {
                names =
                    IsUnits(names) && header.Index > 0 && IsNames(first[header.Index - 1])
                        ? first[header.Index - 1]
                        : names;
                return Parse(
                    names,
                    first[(header.Index + 1)..],
                    DelimitedText.Rows(text, delimiter).Skip(header.Index + 1).Take(mostRows),
                    pointIsUsual: delimiter != ';'
                );
            }
        }

        throw new CytometryException(
            "No row of channel names stands above rows of numbers. Columns are separated by commas, semicolons or tabs."
        );
    }

    private static NumberTable Parse(TextRow header, TextRow[] surveyed, IEnumerable<TextRow> rows, bool pointIsUsual)
    {
        // A column of labels, such as the well's name, is left out.
        int[] numeric =
        [
            .. Enumerable
                .Range(0, header.Cells.Length)
                .Where(column =>
                    header[column].Length > 0
                    && 10 * surveyed.Count(row => NumberStyle.IsNumber(row[column]))
                        > surveyed.Count(row => !NumberStyle.IsMissing(row[column]))
                ),
        ];
        NumberTable.CheckSize(0, numeric.Length);
        var style = NumberStyle.Of(
            [.. surveyed.SelectMany(row => numeric.Select(column => row[column])).Where(NumberStyle.IsNumber)],
            pointIsUsual
        );
        List<double>[] columns = [.. numeric.Select(_ => new List<double>())];
        var width = Array.FindLastIndex(header.Cells, name => name.Length > 0) + 1;
        foreach (var row in rows.Where(row => !row.Cells.SequenceEqual(header.Cells)))
        {
            if (row.Cells.Length < width || row.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0))
            {
                throw new CytometryException(
                    $"Line {row.Line} has {row.Cells.Length} cells, but the header on line {header.Line} has {header.Cells.Length}. Remove anything that is not an event, and quote numbers that hold the delimiter."
                );
            }

            foreach (var (place, column) in numeric.Index())
            {
                columns[place]
                    .Add(
                        style.TryParse(row[column], out var value) ? value
                        : NumberStyle.IsMissing(row[column]) ? double.NaN
                        : throw new CytometryException(
                            $"Line {row.Line} has '{row[column][..Math.Min(row[column].Length, 40)]}' under {header[column]}, which is not a number like those around it. Remove anything that is not an event."
                        )
                    );
            }
        }

        NumberTable.CheckSize(columns.FirstOrDefault()?.Count ?? 0, columns.Length);
        return new NumberTable("CSV", [.. numeric.Select(column => header[column])], columns);
    }

    private static int Filled(TextRow row) => row.Cells.Count(cell => cell.Length > 0);

    private static bool IsUnits(TextRow row) =>
        row.Cells.All(cell =>
            cell is ['(' or '[', .., ')' or ']']
            || cell.ToUpperInvariant() is "" or "-" or "A.U." or "AU" or "RFU" or "S" or "MS" or "UNIT" or "UNITS"
        );
}
