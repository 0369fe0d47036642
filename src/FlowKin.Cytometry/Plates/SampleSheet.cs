using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

internal enum SampleRole
{
    Sample,
    Control,
    Beads,
    Skip,
}

/// <summary>What a sheet says of one tube or well. What it leaves out is empty or null.</summary>
/// <param name="Place">The sheet and the row, as a message names them.</param>
internal sealed record SheetRow(
    string Place,
    SheetPlate Plate,
    string File,
    Well? Well,
    SampleRole Role,
    string Condition
)
{
    public string Replicate { get; init; } = "";

    public string Series { get; init; } = "";

    public double? Hours { get; init; }

    public double? DoublingHours { get; init; }

    public Measure? Dose { get; init; }

    public CytometryException Error(string message) => new($"{Place}: {message}");
}

/// <param name="Name">From the plate column; or else the worksheet's, among several; or else the file's.</param>
/// <param name="Folder">The full path of the folder that holds its sheet.</param>
internal sealed record SheetPlate(string Name, string Folder);

/// <summary>A number with the unit that its cell or its heading gives, if either does.</summary>
internal sealed record Measure(double Value, string Unit)
{
    private static readonly Dictionary<char, double> Prefixes = new()
    {
        ['p'] = 1e-12,
        ['n'] = 1e-9,
        ['u'] = 1e-6,
        ['m'] = 1e-3,
    };

    /// <summary>Null if the units differ by more than a prefix.</summary>
    public double? In(string unit)
    {
        static (double Factor, string Base) Split(string text) =>
            text.ToLowerInvariant()
                .Replace('µ', 'u')
                .Replace('μ', 'u')
                .Replace(" ", "", StringComparison.Ordinal) switch
            {
                [var first, 'm' or 'g', ..] plain when Prefixes.TryGetValue(first, out var factor) => (
                    factor,
                    plain[1..]
                ),
                var plain => (1, plain),
            };
        var (own, wanted) = (Split(Unit), Split(unit));
        return Value == 0 ? 0
            : own.Base == wanted.Base
                ? double.Parse(
                    (Value * own.Factor / wanted.Factor).ToString("G14", CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                )
            : null;
    }

    /// <summary>Null unless the unit is one of time, or there is none.</summary>
    public double? Hours() =>
        Value
        * Unit.ToUpperInvariant() switch
        {
            "" or "H" or "HR" or "HRS" or "HOUR" or "HOURS" => 1,
            "M" or "MIN" or "MINS" or "MINUTE" or "MINUTES" => 1 / 60.0,
            "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" => 1 / 3600.0,
            "D" or "DAY" or "DAYS" => 24,
            _ => (double?)null,
        };
}

/// <summary>Reads a sample sheet, as a list or as plate grids. What it cannot read for sure, it refuses, and names the row.</summary>
internal sealed partial class SampleSheet
{
    private readonly SheetTable _table;
    private readonly string _path,
        _plate;
    private readonly Dictionary<SheetField, int[]> _columns;

    private SampleSheet(string path, SheetTable table, SheetHeadings headings, bool isOneOfSeveral)
    {
        (_path, _table) = (path, table);
        _plate = isOneOfSeveral ? table.Page : Path.GetFileNameWithoutExtension(path);
        _columns = Enum.GetValues<SheetField>()
            .ToDictionary(field => field, field => FcsReader.Naming(path, () => headings.Find(field, table.Headings)));
    }

    public static IReadOnlyList<SheetRow> Read(string path, SheetHeadings headings)
    {
        var readings = Worksheet.Readings(path).ToArray();
        var tables = FcsReader.Naming(path, () =>
            readings.Select(pages => SheetTable.In(pages, headings)).FirstOrDefault(found => found.Count > 0)
        )
            ?? throw new CytometryException(
                $"{path}: No row has the headings that a sheet needs: {string.Join(", ", headings.Given.Select(name => $"'{name}'").Prepend("file or well, and condition"))}. "
                    + $"It has {string.Join(", ", HeadingsIn(readings).Take(40).Select(name => $"'{name}'"))}. Say which is which with experiment.columns, as in {{file: name, condition: treatment}}."
            );
        return
        [
            .. tables
                .Select(table => new SampleSheet(path, table, headings, tables.Count > 1))
                .SelectMany(sheet => sheet._table.Rows.Select(sheet.RowOf).OfType<SheetRow>()),
        ];
    }

    /// <summary>The titles of its grids, or else the fullest of the first rows of each page.</summary>
    public static IReadOnlyList<string> HeadingsIn(IEnumerable<IReadOnlyList<Worksheet>> readings) =>
        readings
            .Select(pages =>
                pages.SelectMany(page =>
                    PlateGrid.In(page).Select(grid => grid.Title).ToArray() is [_, ..] titles
                        ? titles
                        : page.Rows.Take(10).MaxBy(row => row.Cells.Count(cell => cell.Length > 0))?.Cells ?? []
                )
            )
            .Select(headings => headings.Where(heading => heading.Length is > 0 and <= 100).Distinct().ToArray())
            .MaxBy(headings => headings.Length)!;

    [GeneratedRegex(
        @"^(?<number>[-+\u2212]?[.,]?[0-9]([0-9.,'’ \u00A0\u202F]*[0-9])?(e[-+]?[0-9]+)?)\s*(?<unit>[\p{L}%][\p{L}/% ]*)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex NumberAndUnit();

    /// <summary>Null for a well that is not in use.</summary>
    private SheetRow? RowOf(TextRow row)
    {
        var (file, well, condition, role) = (
            Text(row, SheetField.File),
            Text(row, SheetField.Well),
            Text(row, SheetField.Condition),
            Text(row, SheetField.Role)
        );
        var place = string.Create(
            CultureInfo.InvariantCulture,
            $"{Path.GetFileName(_path)}{(_table.Page.Length > 0 ? $", {_table.Page}" : "")}, row {row.Line}{(_table.FromGrids ? $", well {well}" : "")}"
        );
        var plate = new SheetPlate(
            Text(row, SheetField.Plate) is [_, ..] named ? named : _plate,
            Path.GetDirectoryName(_path)!
        );
        var read = new SheetRow(place, plate, file, Well.Parse(well), RoleOf(role) ?? SampleRole.Sample, condition)
        {
            Replicate = Text(row, SheetField.Replicate),
            Series = Text(row, SheetField.Series),
        };
        var isBlank =
            condition.Length == 0
            && role.Length == 0
            && file.Length == 0
            && (_table.FromGrids || Text(row, SheetField.Dose) + Text(row, SheetField.Time) + read.Replicate == "");
        var fault =
            row.Cells.Skip(_table.Headings.Count).Any(cell => cell.Length > 0)
                ? "it has more cells than there are headings; quote values that hold the delimiter"
            : isBlank ? null
            : RoleOf(role) is null ? $"'{role}' is no role; expected control, beads, skip or nothing"
            : well.Length > 0 && read.Well is null ? $"'{well}' is no well; expected one such as A1 or P24"
            : file.Length == 0 && read.Well is null ? "it names neither a file nor a well"
            : read.Role == SampleRole.Sample && condition.Length == 0
                ? "it has no condition; give one, or the role skip"
            : null;
        return fault is not null ? throw read.Error(fault)
            : isBlank ? null
            : read.Role != SampleRole.Sample ? read
            : read with
            {
                Hours = Hours(read, row, SheetField.Time),
                DoublingHours = Hours(read, row, SheetField.DoublingTime),
                Dose = Number(read, row, SheetField.Dose),
            };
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

    /// <summary>A name is the same however a spreadsheet spaced it, or wrote it as a number. R writes NA for nothing.</summary>
    private string Plain(string cell, SheetField field)
    {
        cell = cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;
        var text =
            field == SheetField.File
                ? cell
                : string.Join(' ', cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var isName = field is SheetField.Condition or SheetField.Replicate or SheetField.Plate or SheetField.Series;
        return text.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "-"
            && field != SheetField.Condition
                ? ""
            : isName
            && double.TryParse(
                _table.PointIsUsual ? text : text.Replace(',', '.'),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var number
            )
            && text.Length < 16
            && char.IsAsciiDigit(text[0])
                ? number.ToString("0.###############", CultureInfo.InvariantCulture)
            : text;
    }

    private double? Hours(SheetRow read, TextRow row, SheetField field) =>
        Number(read, row, field) is not { } measure
            ? null
            : measure.Hours() ?? throw read.Error($"'{measure.Unit}' is no unit of time; expected s, min, h or d");

    private Measure? Number(SheetRow read, TextRow row, SheetField field)
    {
        if (Text(row, field) is not [_, ..] text)
        {
            return null;
        }

        var match = NumberAndUnit().Match(text);
        try
        {
            // One cell may leave open what its comma is, and the rest of the column settle it.
            string[] own = [match.Groups["number"].Value];
            var style = NumberStyle.Of(
                NumberStyle.ReadsTwoWays(own[0])
                    ?
                    [
                        .. _table
                            .Rows.Select(other => NumberAndUnit().Match(Text(other, field)).Groups["number"].Value)
                            .Where(NumberStyle.IsNumber),
                    ]
                    : own,
                _table.PointIsUsual
            );
            return match.Success && style.TryParse(own[0], out var value) && double.IsFinite(value)
                ? new(
                    value,
                    match.Groups["unit"].Success
                        ? match.Groups["unit"].Value.Trim()
                        : SheetHeadings.UnitOf(_table.Headings[_columns[field][0]])
                )
                : throw new CytometryException(
                    $"the {SheetHeadings.NameOf(field)} '{text}' is no number; expected one such as 1.5, with or without a unit"
                );
        }
        catch (CytometryException error)
        {
            throw read.Error(error.Message);
        }
    }
}
