using System.Text.RegularExpressions;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Plates;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Parameters;

namespace FlowKin.Cli.Starting;

/// <summary>The sample sheets in a folder, and the headings that they seem to use.</summary>
internal sealed partial record SheetGuess(
    IReadOnlyList<string> Files,
    ColumnParameters Columns,
    IReadOnlyList<SheetRow> Rows
)
{
    private const int MostFilesTried = 20;
    private const int LargestTextBytes = 1_000_000;
    private static readonly string[] FileHeadings = ["name", "sample", "sample name", "fcs"];
    private static readonly string[] ConditionHeadings =
    [
        "treatment",
        "group",
        "sample name",
        "sample",
        "sample id",
        "id",
        "name",
        "strain",
    ];

    /// <summary>Null if no table in the folder describes its files or wells.</summary>
    public static SheetGuess? Of(string folder, IReadOnlyList<string> listing)
    {
        var fileNames = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var file in listing.Select(Accents.Composed))
        {
            fileNames.Add(Path.GetFileName(file));
            fileNames.Add(Path.GetFileNameWithoutExtension(file));
        }

        var candidates = listing.Where(file => CouldBeSheet(folder, file));
        var smallest = candidates.OrderBy(file => SizeInBytes(folder, file)).Take(MostFilesTried);
        List<SheetGuess> found = [];
        foreach (var file in smallest.Order(StringComparer.Ordinal))
        {
            if (Read(folder, file, fileNames) is { } sheet)
            {
                found.Add(sheet);
            }
        }

        if (found.Count == 0)
        {
            return null;
        }

        var columns = found[0].Columns;
        var alike = found.FindAll(sheet => AreSame(sheet.Columns, columns));
        return new SheetGuess(
            Files: [.. alike.SelectMany(sheet => sheet.Files)],
            columns,
            Rows: [.. alike.SelectMany(sheet => sheet.Rows)]
        );
    }

    /// <summary>A sheet to fill in, which starts from the guesses.</summary>
    public static string ToFillIn(ExperimentGuess guess)
    {
        string[] headings =
        [
            "file",
            "well",
            "condition",
            "replicate",
            "role",
            "dose",
            "time",
            "washout",
            "doubling_time",
        ];
        List<string[]> rows = [];
        void AddRows(ExperimentGuess.Group group, string role)
        {
            foreach (var file in group.Files)
            {
                rows.Add([file.Source.File, $"{file.Source.Well}", group.Name, "", role, "", "", "", ""]);
            }
        }

        foreach (var condition in guess.Conditions)
        {
            AddRows(condition, role: "");
        }

        if (guess.Control is { } control)
        {
            AddRows(control, role: "control");
        }

        var wellColumn = Array.IndexOf(headings, "well");
        var byWell = rows.OrderBy(row => row[wellColumn], StringComparer.Ordinal);

        // The byte-order mark keeps Excel in UTF-8, for a µ that is typed in later too.
        return '\uFEFF' + new TableBlock(headings, [.. byWell]).ToCsv();
    }

    /// <summary>The others may be beads, which differ in every channel.</summary>
    public bool ListsAsSample(string file)
    {
        var sampleRows = Rows.Where(row => row is { Role: SampleRole.Sample, File: not "" });
        return sampleRows.Any(row => OneEndsInTheOther($"/{row.File.Replace('\\', '/')}", $"/{file}"));
    }

    /// <summary>Null unless the rows that may be its own agree.</summary>
    public string? ConditionOf(Acquisition source)
    {
        bool IsItsOwn(SheetRow row) =>
            row.File.Length == 0
                ? row.Well == source.Well
                : OneEndsInTheOther($"/{row.File.Replace('\\', '/')}", $"/{source.File}");

        var conditions = Rows.Where(IsItsOwn).Select(row => row.Condition).Distinct();
        return conditions.ToArray() is [var only] ? only : null;
    }

    public bool HasControl() =>
        Rows.Any(row =>
            row.Role == SampleRole.Control || row.Condition.Equals("control", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Whether a condition has several times, but no doubling time.</summary>
    public bool HasCourseWithoutDoublingTime()
    {
        var conditions = Rows.Where(row => row.DoublingHours is null).GroupBy(row => row.Condition);
        return conditions.Any(rows => rows.DistinctBy(row => row.Hours).Count() > 1);
    }

    private static bool OneEndsInTheOther(string first, string second) =>
        Accents.Composed(first).EndsWith(Accents.Composed(second), StringComparison.OrdinalIgnoreCase)
        || Accents.Composed(second).EndsWith(Accents.Composed(first), StringComparison.OrdinalIgnoreCase);

    private static bool CouldBeSheet(string folder, string file) =>
        Path.GetExtension(file).ToUpperInvariant() switch
        {
            ".XLSX" or ".XLS" => true,
            ".CSV" or ".TSV" or ".TXT" => SizeInBytes(folder, file) < LargestTextBytes,
            _ => false,
        };

    private static long SizeInBytes(string folder, string file) => new FileInfo(Path.Combine(folder, file)).Length;

    private static bool AreSame(ColumnParameters first, ColumnParameters second) =>
        first.File == second.File && first.Dose == second.Dose && first.Condition.SequenceEqual(second.Condition);

    private static SheetGuess? Read(string folder, string file, HashSet<string> fileNames)
    {
        bool FitsFolder(SheetRow row) =>
            row.File.Length == 0 || fileNames.Contains(Path.GetFileName(Accents.Composed(row.File).Replace('\\', '/')));

        var path = Path.GetFullPath(Path.Combine(folder, file));
        var headings = NullIfUnreadable(() => SampleSheet.HeadingsIn(Worksheet.Readings(path))) ?? [];
        SheetGuess? withOneCondition = null;
        foreach (var columns in ColumnsToTry(headings))
        {
            var rows = NullIfUnreadable(() => SampleSheet.Read(path, columns.ToHeadings()));
            if (rows is null || !rows.Any(FitsFolder))
            {
                continue;
            }

            // A column that never varies is the last resort, unless its heading is the standard one.
            var sheet = new SheetGuess([file], columns, rows);
            if (columns.Condition.Count == 0 || rows.DistinctBy(row => row.Condition).Count() > 1)
            {
                return sheet;
            }

            withOneCondition ??= sheet;
        }

        if (withOneCondition is not null)
        {
            return withOneCondition;
        }

        // One that has the right headings but a faulty row is still the sheet, and the run will name the row.
        return IsSheetWithFaultyRow(path) ? new SheetGuess([file], new ColumnParameters(), Rows: []) : null;
    }

    /// <summary>The standard headings first, and then those of the table's that often mean the same.</summary>
    private static IEnumerable<ColumnParameters> ColumnsToTry(IReadOnlyList<string> headings)
    {
        string? Find(string name) => headings.FirstOrDefault(heading => SheetHeadings.Same(heading, name));
        string?[] fileHeadings = [null, .. FileHeadings.Select(Find).OfType<string>()];
        string?[] conditionHeadings = [null, .. ConditionHeadings.Select(Find).OfType<string>()];
        var doseHeading = Find("dose") is null
            ? headings.FirstOrDefault(heading => Concentration().IsMatch(SheetHeadings.UnitOf(heading)))
            : null;

        foreach (var fileHeading in fileHeadings)
        {
            foreach (var conditionHeading in conditionHeadings)
            {
                yield return new ColumnParameters
                {
                    File = fileHeading,
                    Condition = conditionHeading is null ? [] : [conditionHeading],
                    Dose = doseHeading,
                };
            }
        }
    }

    private static bool IsSheetWithFaultyRow(string path)
    {
        var standard = new ColumnParameters().ToHeadings();
        var tables = NullIfUnreadable(() =>
            Worksheet.Readings(path).SelectMany(pages => SheetTable.In(pages, standard)).ToArray()
        );
        if (tables is null || tables.Length == 0 || tables[0].Rows.Count == 0)
        {
            return false;
        }

        return NullIfUnreadable(() => SampleSheet.Read(path, standard)) is null;
    }

    private static T? NullIfUnreadable<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (CytometryException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"^([pnuµμm]?(M|g\s?/\s?[mu]?l)|%)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Concentration();
}
