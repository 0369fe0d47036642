namespace FlowKin.Cytometry;

/// <summary>
/// Events as CSV or TSV, as people and spreadsheets save them. What it cannot read for sure, it refuses.
/// </summary>
internal static class TextTable
{
    private const int MostBytes = 1_000_000_000;
    private const int SurveyedRows = 500;

    public static NumberTable Read(Stream stream, int mostRows)
    {
        var text = DelimitedText.Read(stream, MostBytes);

        // A single column of numbers comes last, since any table would pass for one under a wrong delimiter.
        for (var fewestColumns = 2; fewestColumns >= 1; fewestColumns--)
        {
            foreach (var delimiter in DelimitedText.Delimiters)
            {
                if (TryRead(text, delimiter, fewestColumns, mostRows) is { } table)
                {
                    return table;
                }
            }
        }

        throw new CytometryException(
            "No row of channel names stands above rows of numbers. Columns are separated by commas, semicolons or tabs."
        );
    }

    /// <summary>
    /// The header is the first row of names that stands directly above numbers. Any title lies before it. Null if there
    /// is no header.
    /// </summary>
    private static NumberTable? TryRead(string text, char delimiter, int fewestColumns, int mostRows)
    {
        bool IsNames(TextRow row) => row.CountFilled() >= fewestColumns && !row.Cells.Any(NumberStyle.IsNumber);
        bool IsNumbers(TextRow row) => row.Cells.Count(NumberStyle.IsNumber) >= fewestColumns;

        TextRow[] surveyed = [.. DelimitedText.Rows(text, delimiter).Take(SurveyedRows)];
        for (var firstEvent = 1; firstEvent < surveyed.Length; firstEvent++)
        {
            var header = surveyed[firstEvent - 1];
            if (!IsNames(header) || !IsNumbers(surveyed[firstEvent]))
            {
                continue;
            }

            if (IsUnits(header) && firstEvent >= 2 && IsNames(surveyed[firstEvent - 2]))
            {
                header = surveyed[firstEvent - 2];
            }

            var rows = DelimitedText.Rows(text, delimiter).Skip(firstEvent).Take(mostRows);
            return Parse(header, surveyed[firstEvent..], rows, pointIsUsual: delimiter != ';');
        }

        return null;
    }

    private static NumberTable Parse(TextRow header, TextRow[] surveyed, IEnumerable<TextRow> rows, bool pointIsUsual)
    {
        // A column of labels, such as the well's name, is left out.
        var named = Enumerable.Range(0, header.Cells.Length).Where(column => header[column].Length > 0);
        var numeric = named.Where(column => HoldsNumbers(column, surveyed)).ToArray();
        NumberTable.CheckSize(rows: 0, numeric.Length);
        var surveyedCells = surveyed.SelectMany(row => numeric.Select(column => row[column]));
        var style = NumberStyle.Of([.. surveyedCells.Where(NumberStyle.IsNumber)], pointIsUsual);

        List<double>[] columns = [.. numeric.Select(_ => new List<double>())];
        var width = Array.FindLastIndex(header.Cells, name => name.Length > 0) + 1;
        foreach (var row in rows.Where(row => !row.Cells.SequenceEqual(header.Cells)))
        {
            if (row.Cells.Length < width || row.HasCellsFrom(header.Cells.Length))
            {
                throw new CytometryException(
                    $"Line {row.Line} has {row.Cells.Length} cells, "
                        + $"but the header on line {header.Line} has {header.Cells.Length}. "
                        + "Remove anything that is not an event, and quote numbers that hold the delimiter."
                );
            }

            for (var place = 0; place < numeric.Length; place++)
            {
                columns[place].Add(ValueIn(row, numeric[place], header, style));
            }
        }

        NumberTable.CheckSize(rows: columns.FirstOrDefault()?.Count ?? 0, columns.Length);
        return new NumberTable("CSV", [.. numeric.Select(column => header[column])], columns);
    }

    /// <summary>Whether over a tenth of the cells that hold anything are numbers.</summary>
    private static bool HoldsNumbers(int column, TextRow[] rows)
    {
        var numbers = rows.Count(row => NumberStyle.IsNumber(row[column]));
        var present = rows.Count(row => !NumberStyle.IsMissing(row[column]));
        return 10 * numbers > present;
    }

    private static double ValueIn(TextRow row, int column, TextRow header, NumberStyle style)
    {
        var cell = row[column];
        if (style.TryParse(cell, out var value))
        {
            return value;
        }

        if (NumberStyle.IsMissing(cell))
        {
            return double.NaN;
        }

        var excerpt = cell[..Math.Min(cell.Length, 40)];
        throw new CytometryException(
            $"Line {row.Line} has '{excerpt}' under {header[column]}, "
                + "which is not a number like those around it. Remove anything that is not an event."
        );
    }

    private static bool IsUnits(TextRow row) => row.Cells.All(IsUnit);

    private static bool IsUnit(string cell) =>
        cell is ['(' or '[', .., ')' or ']']
        || cell.ToUpperInvariant() is "" or "-" or "A.U." or "AU" or "RFU" or "S" or "MS" or "UNIT" or "UNITS";
}
