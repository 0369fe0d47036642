using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

/// <summary>
/// Reads a sample sheet, as a list or as plate grids. What it cannot read for sure, it refuses, and names the row.
/// </summary>
internal sealed partial class SampleSheet
{
    private readonly SheetTable _table;
    private readonly string _path;
    private readonly string _plate;
    private readonly Dictionary<SheetField, int[]> _columns;

    private SampleSheet(string path, SheetTable table, SheetHeadings headings, bool isOneOfSeveral)
    {
        _path = path;
        _table = table;
        _plate = isOneOfSeveral ? table.Page : Path.GetFileNameWithoutExtension(path);
        _columns = Enum.GetValues<SheetField>()
            .ToDictionary(field => field, field => FcsReader.Naming(path, () => headings.Find(field, table.Headings)));
    }

    public static IReadOnlyList<SheetRow> Read(string path, SheetHeadings headings)
    {
        var readings = Worksheet.Readings(path).ToArray();
        var tablesByReading = readings.Select(pages => SheetTable.In(pages, headings));
        var tables = FcsReader.Naming(path, () => tablesByReading.FirstOrDefault(found => found.Count > 0));
        if (tables is null)
        {
            throw MissingHeadings(path, headings, HeadingsIn(readings));
        }

        var rows = new List<SheetRow>();
        foreach (var table in tables)
        {
            var sheet = new SampleSheet(path, table, headings, isOneOfSeveral: tables.Count > 1);
            rows.AddRange(table.Rows.Select(sheet.RowOf).OfType<SheetRow>());
        }

        return rows;
    }

    /// <summary>The titles of its grids, or else the fullest of the first rows of each page.</summary>
    public static IReadOnlyList<string> HeadingsIn(IEnumerable<IReadOnlyList<Worksheet>> readings)
    {
        static string[] HeadingsOf(IReadOnlyList<Worksheet> pages) =>
            [.. pages.SelectMany(HeadingsOn).Where(heading => heading.Length is > 0 and <= 100).Distinct()];
        return readings.Select(HeadingsOf).MaxBy(headings => headings.Length)!;
    }

    private static string[] HeadingsOn(Worksheet page)
    {
        var titles = PlateGrid.In(page).Select(grid => grid.Title).ToArray();
        if (titles.Length > 0)
        {
            return titles;
        }

        var fullestRow = page.Rows.Take(10).Select(page.WithoutCopies).MaxBy(row => row.CountFilled());
        return fullestRow?.Cells ?? [];
    }

    private static CytometryException MissingHeadings(string path, SheetHeadings wanted, IReadOnlyList<string> found)
    {
        var needed = string.Join(", ", wanted.Given.Select(name => $"'{name}'").Prepend("file or well, and condition"));
        var present = string.Join(", ", found.Take(40).Select(name => $"'{name}'"));
        return new CytometryException(
            $"{path}: No row has the headings that a sheet needs: {needed}. It has {present}. "
                + "Say which is which with experiment.columns, as in {file: name, condition: treatment}."
        );
    }

    [GeneratedRegex(
        @"^(?<number>[-+\u2212]?[.,]?[0-9]([0-9.,'’ \u00A0\u202F]*[0-9])?(e[-+]?[0-9]+)?)"
            + @"\s*(?<unit>[\p{L}%][\p{L}/% ]*)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex NumberAndUnit();

    /// <summary>Null for a well that is not in use.</summary>
    private SheetRow? RowOf(TextRow row)
    {
        var file = Text(row, SheetField.File);
        var well = Text(row, SheetField.Well);
        var condition = Text(row, SheetField.Condition);
        var role = RoleOf(Text(row, SheetField.Role)) ?? SampleRole.Sample;
        var read = new SheetRow(PlaceOf(row), PlateOf(row), file, Well.Parse(well), role, condition)
        {
            Replicate = Text(row, SheetField.Replicate),
            Series = Text(row, SheetField.Series),
        };
        if (row.HasCellsFrom(_table.Headings.Count))
        {
            throw read.Error("it has more cells than there are headings; quote values that hold the delimiter");
        }

        RequireNoErrorCell(read, row);
        if (IsUnused(row))
        {
            return null;
        }

        Check(read, row);
        if (role != SampleRole.Sample)
        {
            return read;
        }

        return read with
        {
            Hours = Hours(read, row, SheetField.Time),
            WashoutHours = WashoutHours(read, row),
            DoublingHours = Hours(read, row, SheetField.DoublingTime),
            Dose = Number(read, row, SheetField.Dose),
        };
    }

    private string PlaceOf(TextRow row)
    {
        var page = _table.Page.Length > 0 ? $", {_table.Page}" : "";
        var well = _table.FromGrids ? $", well {Text(row, SheetField.Well)}" : "";
        return string.Create(CultureInfo.InvariantCulture, $"{Path.GetFileName(_path)}{page}, row {row.Line}{well}");
    }

    private SheetPlate PlateOf(TextRow row)
    {
        var name = Text(row, SheetField.Plate);
        return new SheetPlate(name.Length > 0 ? name : _plate, Folder: Path.GetDirectoryName(_path)!);
    }

    private bool IsUnused(TextRow row)
    {
        bool Lacks(SheetField field) => Text(row, field).Length == 0;
        var lacksIdentity = Lacks(SheetField.Condition) && Lacks(SheetField.Role) && Lacks(SheetField.File);
        var lacksDetails = Lacks(SheetField.Dose) && Lacks(SheetField.Time) && Lacks(SheetField.Replicate);
        return lacksIdentity && (_table.FromGrids || lacksDetails);
    }

    private void RequireNoErrorCell(SheetRow read, TextRow row)
    {
        SheetField[] used = read.Role switch
        {
            SampleRole.Sample => Enum.GetValues<SheetField>(),
            SampleRole.Skip => [],
            _ => [SheetField.File, SheetField.Well, SheetField.Plate],
        };
        foreach (var field in used)
        {
            var error = _columns[field].Select(column => row[column]).FirstOrDefault(ExcelCell.IsError);
            if (error == ExcelCell.NoValue)
            {
                throw read.Error(
                    $"its {SheetHeadings.NameOf(field)} is a formula with no stored value; open the workbook in a spreadsheet, and save it again"
                );
            }

            if (error is not null)
            {
                throw read.Error(
                    $"its {SheetHeadings.NameOf(field)} is the spreadsheet's error {error}; mend the formula, or empty the cell"
                );
            }
        }
    }

    private void Check(SheetRow read, TextRow row)
    {
        var role = Text(row, SheetField.Role);
        if (RoleOf(role) is null)
        {
            throw read.Error($"'{role}' is no role; expected control, beads, skip or nothing");
        }

        var well = Text(row, SheetField.Well);
        if (well.Length > 0 && read.Well is null)
        {
            throw read.Error($"'{well}' is no well; expected one such as A1 or P24");
        }

        if (read.File.Length == 0 && read.Well is null)
        {
            throw read.Error("it names neither a file nor a well");
        }

        if (read.Role == SampleRole.Sample && read.Condition.Length == 0)
        {
            throw read.Error("it has no condition; give one, or the role skip");
        }
    }

    private static SampleRole? RoleOf(string text) =>
        text.ToUpperInvariant() switch
        {
            "" or "SAMPLE" => SampleRole.Sample,
            "CONTROL" => SampleRole.Control,
            "BEADS" or "BEAD" => SampleRole.Beads,
            "SKIP" => SampleRole.Skip,
            _ => null,
        };

    private string Text(TextRow row, SheetField field) =>
        string.Join(' ', _columns[field].Select(column => Plain(row[column], field)).Where(cell => cell.Length > 0));

    /// <summary>
    /// A name is the same however a spreadsheet spaced it, or wrote it as a number. R writes NA for nothing.
    /// </summary>
    private string Plain(string cell, SheetField field)
    {
        // An apostrophe keeps a spreadsheet from taking the cell for a formula.
        var text = cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;
        if (field != SheetField.File)
        {
            var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            text = Accents.Composed(string.Join(' ', words));
        }

        var meansNothing = text.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "-";
        if (meansNothing && field != SheetField.Condition)
        {
            return "";
        }

        var isName = field is SheetField.Condition or SheetField.Replicate or SheetField.Plate or SheetField.Series;
        return isName ? PlainName(text) : text;
    }

    /// <summary>A whole number loses its needless zeros: 01 and 1.0 are both 1. But 1.1 and 1.10 are two names.</summary>
    private string PlainName(string name)
    {
        var withPoint = _table.PointIsUsual ? name : name.Replace(',', '.');
        var isNumber = double.TryParse(
            withPoint,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (isNumber && name.Length < 16 && char.IsAsciiDigit(name[0]))
        {
            return double.IsInteger(number) ? number.ToString("0", CultureInfo.InvariantCulture) : withPoint;
        }

        return name;
    }

    private double? Hours(SheetRow read, TextRow row, SheetField field)
    {
        if (Number(read, row, field) is not { } measure)
        {
            return null;
        }

        return measure.Hours() ?? throw read.Error($"'{measure.Unit}' is no unit of time; expected s, min, h or d");
    }

    private double? WashoutHours(SheetRow read, TextRow row)
    {
        var text = Text(row, SheetField.Washout);
        var hours = Hours(read, row, SheetField.Washout);
        if (hours < 0)
        {
            throw read.Error(
                $"the washout '{text}' is before the treatment began; expected a time after 0, or 0 for never treated"
            );
        }

        // Beside times in days, a bare 2 could mean days as well as hours.
        var isBare = Number(read, row, SheetField.Washout) is { Unit: "", Value: > 0 };
        if (isBare && Number(read, row, SheetField.Time) is { } time && (time with { Value = 1 }).Hours() != 1)
        {
            throw read.Error($"the washout '{text}' has no unit, but the time is in {time.Unit}; give it one");
        }

        return hours;
    }

    private Measure? Number(SheetRow read, TextRow row, SheetField field)
    {
        var text = Text(row, field);
        if (text.Length == 0)
        {
            return null;
        }

        try
        {
            return ParseMeasure(text, field);
        }
        catch (CytometryException error)
        {
            throw read.Error(error.Message);
        }
    }

    private Measure ParseMeasure(string text, SheetField field)
    {
        var unitOfHeading = SheetHeadings.UnitOf(_table.Headings[_columns[field][0]]);
        if (field != SheetField.Dose && ClockTime.Parse(text, unitOfHeading) is { } duration)
        {
            return duration;
        }

        var match = NumberAndUnit().Match(text);
        var number = match.Groups["number"].Value;

        // One cell may leave open what its comma is, and the rest of the column settle it.
        var evidence = NumberStyle.ReadsTwoWays(number) ? NumbersInColumn(field) : [number];
        var style = NumberStyle.Of(evidence, _table.PointIsUsual);
        if (!match.Success || !style.TryParse(number, out var value) || !double.IsFinite(value))
        {
            throw new CytometryException(
                $"the {SheetHeadings.NameOf(field)} '{text}' is no number; "
                    + "expected one such as 1.5, with or without a unit"
            );
        }

        var unitInCell = match.Groups["unit"];

        return new Measure(value, unitInCell.Success ? unitInCell.Value.Trim() : unitOfHeading);
    }

    private string[] NumbersInColumn(SheetField field)
    {
        var numbers = _table.Rows.Select(row => NumberAndUnit().Match(Text(row, field)).Groups["number"].Value);
        return [.. numbers.Where(NumberStyle.IsNumber)];
    }
}
