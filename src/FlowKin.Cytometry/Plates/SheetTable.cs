namespace FlowKin.Cytometry.Plates;

/// <summary>
/// A list of samples. Plate grids are turned into one, with a row for each well and a column for each grid.
/// </summary>
/// <param name="Page">The worksheet's name.</param>
internal sealed record SheetTable(
    string Page,
    IReadOnlyList<string> Headings,
    IReadOnlyList<TextRow> Rows,
    bool PointIsUsual,
    bool FromGrids
)
{
    private const int SurveyedRows = 100;

    /// <summary>None if no page holds a list or grids with these headings.</summary>
    public static IReadOnlyList<SheetTable> In(IReadOnlyList<Worksheet> pages, SheetHeadings wanted)
    {
        SheetTable[] lists = [.. pages.Select(page => ListIn(page, wanted)).OfType<SheetTable>()];
        if (lists.Length > 0)
        {
            return lists;
        }

        // Pages that repeat a title are plates. Otherwise each page says something else of one plate.
        PlateGrid[] grids = [.. pages.SelectMany(PlateGrid.In)];
        var titles = grids.Select(grid => grid.Title).Where(title => title.Length > 0).ToArray();
        var repeatsTitle = titles.Distinct(StringComparer.OrdinalIgnoreCase).Count() < titles.Length;
        var arePlates =
            repeatsTitle || !grids.Any(grid => wanted.Has(SheetField.Condition, [grid.Title, grid.Page.Name]));
        var plates = grids.GroupBy(grid => arePlates ? grid.Page.Name : "", StringComparer.Ordinal);
        return [.. plates.Select(plate => OfGrids(plate.Key, [.. plate], wanted)).OfType<SheetTable>()];
    }

    private static SheetTable? ListIn(Worksheet page, SheetHeadings wanted)
    {
        TextRow[] candidates = [.. page.Rows.Take(SurveyedRows).Select(page.WithoutCopies)];
        var header = Array.Find(candidates, row => IsHeader(row, wanted))
            ?? candidates
                .Select(row => WithBlankHeadingFilled(row, page, wanted))
                .FirstOrDefault(row => IsHeader(row, wanted));
        if (header is null)
        {
            return null;
        }

        var asWritten = page.Rows.First(row => row.Line == header.Line);
        bool RepeatsHeader(TextRow row) => row.Cells.SequenceEqual(asWritten.Cells, StringComparer.OrdinalIgnoreCase);
        TextRow[] rows = [.. page.Rows.Where(row => row.Line > header.Line && !RepeatsHeader(row))];
        return new SheetTable(page.Name, header.Cells, rows, page.PointIsUsual, FromGrids: false);
    }

    /// <summary>R and pandas write no heading over the names of the rows, which may be the files or the wells.</summary>
    private static TextRow WithBlankHeadingFilled(TextRow header, Worksheet page, SheetHeadings wanted)
    {
        if (!wanted.Has(SheetField.Condition, header.Cells))
        {
            return header;
        }

        // The edges of a plate's grid are numbers and letters.
        static bool IsName(string cell) => cell.Any(char.IsLetter) && Well.RowOf(cell) is null;
        for (var column = 0; column < header.Cells.Length; column++)
        {
            string[] below =
            [
                .. page
                    .Rows.Where(row => row.Line > header.Line)
                    .Select(row => row[column])
                    .Where(cell => cell.Length > 0),
            ];
            if (header[column].Length == 0 && below.Length > 0 && Array.TrueForAll(below, IsName))
            {
                var cells = header.Cells.ToArray();
                var areWells = Array.TrueForAll(below, cell => Well.Parse(cell) is not null);
                cells[column] = areWells ? nameof(SheetField.Well) : nameof(SheetField.File);
                return header with { Cells = cells };
            }
        }

        return header;
    }

    private static bool IsHeader(TextRow row, SheetHeadings wanted) =>
        row.CountFilled() > 1
        && wanted.AreAllIn(row.Cells)
        && wanted.Has(SheetField.Condition, row.Cells)
        && (wanted.Has(SheetField.File, row.Cells) || wanted.Has(SheetField.Well, row.Cells));

    private static SheetTable? OfGrids(string page, PlateGrid[] grids, SheetHeadings wanted)
    {
        var titles = Array.ConvertAll(grids, grid => HeadingOf(grid, wanted));

        // A lone grid holds the conditions, whatever its title.
        if (titles.Length == 1 && !wanted.Has(SheetField.Condition, titles) && !wanted.Given.Any())
        {
            titles = [nameof(SheetField.Condition)];
        }

        if (!wanted.Has(SheetField.Condition, titles) || !wanted.AreAllIn(titles))
        {
            return null;
        }

        var conditionGrid = grids[wanted.Find(SheetField.Condition, titles)[0]];
        var wells = grids.SelectMany(grid => grid.Cells.Keys).Distinct();
        var rows = new List<TextRow>();
        foreach (var well in wells.OrderBy(well => (well.Row, well.Column)))
        {
            var cells = grids.Select(grid => grid.Cells.GetValueOrDefault(well, ""));
            rows.Add(new TextRow(conditionGrid.Lines.GetValueOrDefault(well.Row), [well.ToString(), .. cells]));
        }

        string[] headings = [nameof(SheetField.Well), .. titles];
        return new SheetTable(page, headings, rows, conditionGrid.Page.PointIsUsual, FromGrids: true);
    }

    /// <summary>The grid's title, unless only the name of its page is that of a field.</summary>
    private static string HeadingOf(PlateGrid grid, SheetHeadings wanted)
    {
        bool NamesField(string name) => Enum.GetValues<SheetField>().Any(field => wanted.Has(field, [name]));
        return !NamesField(grid.Title) && NamesField(grid.Page.Name) ? grid.Page.Name : grid.Title;
    }
}
