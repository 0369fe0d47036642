using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

/// <summary>What a sheet can say of a sample.</summary>
internal enum SheetField
{
    File,
    Well,
    Plate,
    Condition,
    Replicate,
    Role,
    Time,
    Dose,
    Series,
    DoublingTime,
}

/// <summary>Finds the fields among a sheet's headings, in any letter case, and with or without a unit in brackets.</summary>
/// <param name="given">Other headings for some fields. Several make one value together.</param>
internal sealed partial class SheetHeadings(IReadOnlyDictionary<SheetField, IReadOnlyList<string>> given)
{
    private static readonly Dictionary<SheetField, string[]> Usual = new()
    {
        [SheetField.File] = ["filename", "filepath", "fcsfile", "files"],
        [SheetField.Well] = ["wellid", "wellposition"],
        [SheetField.Plate] = ["plateid", "platename"],
        [SheetField.Replicate] = ["rep"],
        [SheetField.Time] = ["timepoint"],
    };

    public IEnumerable<string> Given => given.Values.SelectMany(headings => headings);

    /// <summary>Such as the min of "time (min)".</summary>
    public static string UnitOf(string heading) => Unit().Match(heading).Groups["unit"].Value.Trim();

    public static bool Same(string heading, string wanted) =>
        Plain(heading) == Plain(wanted) || Plain(Unit().Replace(heading, "")) == Plain(wanted);

    /// <summary>The places of a field's headings. None if it has none.</summary>
    public int[] Find(SheetField field, IReadOnlyList<string> headings)
    {
        int[] Places(IEnumerable<string> names) =>
            [
                .. headings
                    .Index()
                    .Where(own => own.Item.Length > 0 && names.Any(name => Same(own.Item, name)))
                    .Select(own => own.Index),
            ];
        int[] Only(int[] places) =>
            places.Length <= 1
                ? places
                : throw new CytometryException(
                    $"The headings {string.Join(" and ", places.Select(place => $"'{headings[place]}'"))} both name the {NameOf(field)}. Rename one, or choose with experiment.columns."
                );
        int[] Exactly(string name) =>
            [
                .. headings
                    .Index()
                    .Where(own => string.Equals(own.Item, name, StringComparison.OrdinalIgnoreCase))
                    .Select(own => own.Index),
            ];
        return given.TryGetValue(field, out var names)
            ? [.. names.SelectMany(name => Only(Exactly(name) is [_, ..] exact ? exact : Places([name])))]
            : Only(Places([field.ToString()]) is [_, ..] plain ? plain : Places(Usual.GetValueOrDefault(field, [])));
    }

    public bool Has(SheetField field, IReadOnlyList<string> headings) =>
        (given.GetValueOrDefault(field) ?? [field.ToString(), .. Usual.GetValueOrDefault(field, [])]).Any(name =>
            headings.Any(heading => heading.Length > 0 && Same(heading, name))
        );

    public bool AreAllIn(IReadOnlyList<string> headings) =>
        Given.All(name => headings.Any(heading => Same(heading, name)));

    public static string NameOf(SheetField field) =>
        field == SheetField.DoublingTime ? "doubling_time" : field.ToString().ToLowerInvariant();

    /// <summary>Some labs put map_ before a grid's title.</summary>
    private static string Plain(string heading) =>
        string.Concat(
                (heading.StartsWith("map_", StringComparison.OrdinalIgnoreCase) ? heading[4..] : heading).Where(
                    char.IsLetterOrDigit
                )
            )
            .ToLowerInvariant()
            .Replace('µ', 'u')
            .Replace('μ', 'u');

    [GeneratedRegex(@"[(\[](?<unit>[^()\[\]]*)[)\]]\s*$", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Unit();
}

/// <summary>A list of samples. Plate grids are turned into one, with a row for each well and a column for each grid.</summary>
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
        var arePlates =
            grids
                .Where(grid => grid.Title.Length > 0)
                .GroupBy(grid => grid.Title, StringComparer.OrdinalIgnoreCase)
                .Any(same => same.Count() > 1)
            || !grids.Any(grid => wanted.Has(SheetField.Condition, [grid.Title, grid.Page.Name]));
        return
        [
            .. grids
                .GroupBy(grid => arePlates ? grid.Page.Name : "", StringComparer.Ordinal)
                .Select(plate => Of(plate.Key, [.. plate], wanted))
                .OfType<SheetTable>(),
        ];
    }

    private static SheetTable? ListIn(Worksheet page, SheetHeadings wanted)
    {
        var header = page
            .Rows.Take(SurveyedRows)
            .FirstOrDefault(row =>
                row.Cells.Count(cell => cell.Length > 0) > 1
                && wanted.AreAllIn(row.Cells)
                && wanted.Has(SheetField.Condition, row.Cells)
                && (wanted.Has(SheetField.File, row.Cells) || wanted.Has(SheetField.Well, row.Cells))
            );
        return header is null
            ? null
            : new(
                page.Name,
                header.Cells,
                [
                    .. page.Rows.Where(row =>
                        row.Line > header.Line
                        && !row.Cells.SequenceEqual(header.Cells, StringComparer.OrdinalIgnoreCase)
                    ),
                ],
                page.PointIsUsual,
                FromGrids: false
            );
    }

    private static SheetTable? Of(string page, PlateGrid[] grids, SheetHeadings wanted)
    {
        string[] titles =
        [
            .. grids.Select(grid =>
                Enum.GetValues<SheetField>().Any(field => wanted.Has(field, [grid.Title]))
                || grid.Page.Name.Length == 0
                || !Enum.GetValues<SheetField>().Any(field => wanted.Has(field, [grid.Page.Name]))
                    ? grid.Title
                    : grid.Page.Name
            ),
        ];
        titles =
            titles.Length == 1 && !wanted.Has(SheetField.Condition, titles) && !wanted.Given.Any()
                ? [nameof(SheetField.Condition)]
                : titles;
        if (!wanted.Has(SheetField.Condition, titles) || !wanted.AreAllIn(titles))
        {
            return null;
        }

        var first = grids[wanted.Find(SheetField.Condition, titles)[0]];
        var wells = grids.SelectMany(grid => grid.Cells.Keys).Distinct().OrderBy(well => (well.Row, well.Column));
        TextRow[] rows =
        [
            .. wells.Select(well => new TextRow(
                first.Lines.GetValueOrDefault(well.Row),
                [well.ToString(), .. grids.Select(grid => grid.Cells.GetValueOrDefault(well, ""))]
            )),
        ];
        return new(page, [nameof(SheetField.Well), .. titles], rows, first.Page.PointIsUsual, FromGrids: true);
    }
}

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
    public static IEnumerable<PlateGrid> In(Worksheet page) =>
        from top in Enumerable.Range(0, Math.Max(page.Rows.Count - 1, 0))
        from corner in Enumerable.Range(0, page.Rows[top].Cells.Length)
        where
            Well.RowOf(page.Rows[top + 1][corner]) is not null
            && Well.RowOf(page.Rows[top][corner]) is null
            && Width(page.Rows[top], corner) >= 2
        select At(page, top, corner);

    private static int? NumberIn(string cell) =>
        double.TryParse(
            cell.Replace(',', '.'),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
        && number is >= 1 and <= 48
        && double.IsInteger(number)
            ? (int)number
            : null;

    private static int Width(TextRow header, int corner) =>
        NumberIn(header[corner + 1]) is { } first
            ? Enumerable.Range(0, 48).TakeWhile(step => NumberIn(header[corner + 1 + step]) == first + step).Count()
            : 0;

    private static PlateGrid At(Worksheet page, int top, int corner)
    {
        var (header, cells, lines) = (page.Rows[top], new Dictionary<Well, string>(), new Dictionary<int, int>());
        var (first, width) = (NumberIn(header[corner + 1])!.Value, Width(header, corner));
        foreach (var row in page.Rows.Skip(top + 1).TakeWhile(row => Well.RowOf(row[corner]) is not null))
        {
            var letter = Well.RowOf(row[corner])!.Value;
            CytometryException.Require(
                lines.TryAdd(letter, row.Line),
                $"Row {row.Line}: the grid has a row {row[corner]} already. Give each once."
            );
            CytometryException.Require(
                row.Cells.Skip(header.Cells.Length).All(cell => cell.Length == 0),
                $"Row {row.Line} has more cells than its grid has columns. Quote values that hold the delimiter."
            );
            foreach (var step in Enumerable.Range(0, width).Where(step => row[corner + 1 + step].Length > 0))
            {
                cells[new(letter, first + step)] = row[corner + 1 + step];
            }
        }

        var above =
            top > 0 && Well.RowOf(page.Rows[top - 1][corner]) is null
                ? page.Rows[top - 1].Cells.Skip(corner).Take(width + 1).FirstOrDefault(cell => cell.Length > 0)
                : null;
        return new(page, header[corner].Any(char.IsLetter) ? header[corner] : above ?? "", cells, lines);
    }
}
