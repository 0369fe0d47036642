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
    private const int MostTried = 20,
        LargestText = 1_000_000;
    private static readonly string[] FileHeadings = ["name", "sample", "sample name", "fcs"],
        ConditionHeadings = ["treatment", "group", "sample name", "sample", "sample id", "id", "name", "strain"];

    /// <summary>Null if no table in the folder describes its files or wells.</summary>
    public static SheetGuess? Of(string folder, IReadOnlyList<string> listing)
    {
        var candidates = listing.Where(file =>
            Path.GetExtension(file).ToUpperInvariant() is ".XLSX" or ".XLS"
            || (
                Path.GetExtension(file).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT"
                && new FileInfo(Path.Combine(folder, file)).Length < LargestText
            )
        );
        var names = listing
            .SelectMany(file => new[] { Path.GetFileName(file), Path.GetFileNameWithoutExtension(file) })
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        SheetGuess[] found =
        [
            .. candidates
                .OrderBy(file => new FileInfo(Path.Combine(folder, file)).Length)
                .Take(MostTried)
                .Order(StringComparer.Ordinal)
                .Select(file => Read(folder, file, names))
                .OfType<SheetGuess>(),
        ];
        SheetGuess[] alike =
        [
            .. found.Where(own =>
                own.Columns.File == found[0].Columns.File
                && own.Columns.Dose == found[0].Columns.Dose
                && own.Columns.Condition.SequenceEqual(found[0].Columns.Condition)
            ),
        ];
        return alike.Length == 0
            ? null
            : new([.. alike.SelectMany(own => own.Files)], alike[0].Columns, [.. alike.SelectMany(own => own.Rows)]);
    }

    /// <summary>A sheet to fill in, which starts from the guesses.</summary>
    public static string ToFillIn(ExperimentGuess guess)
    {
        IEnumerable<IReadOnlyList<string>> RowsOf(ExperimentGuess.Group group, string role) =>
            group.Files.Select(
                IReadOnlyList<string> (file) =>
                    [file.Source.File, $"{file.Source.Well}", group.Name, "", role, "", "", ""]
            );
        var rows = guess
            .Conditions.SelectMany(group => RowsOf(group, ""))
            .Concat(guess.Control is { } control ? RowsOf(control, "control") : []);
        return new TableBlock(
            ["file", "well", "condition", "replicate", "role", "dose", "time", "doubling_time"],
            [.. rows.OrderBy(row => row[1], StringComparer.Ordinal)]
        ).ToCsv();
    }

    /// <summary>The others may be beads, which differ in every channel.</summary>
    public bool ListsAsSample(string file) =>
        Rows.Where(row => row is { Role: SampleRole.Sample, File: not "" })
            .Select(row => $"/{row.File.Replace('\\', '/')}")
            .Any(path =>
                path.EndsWith($"/{file}", StringComparison.OrdinalIgnoreCase)
                || $"/{file}".EndsWith(path, StringComparison.OrdinalIgnoreCase)
            );

    public bool HasControl() =>
        Rows.Any(row =>
            row.Role == SampleRole.Control || row.Condition.Equals("control", StringComparison.OrdinalIgnoreCase)
        );

    private static SheetGuess? Read(string folder, string file, HashSet<string> names)
    {
        var path = Path.GetFullPath(Path.Combine(folder, file));
        T? Tried<T>(Func<T> read)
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

        var headings = Tried(() => SampleSheet.HeadingsIn(Worksheet.Readings(path))) ?? [];
        IEnumerable<string?> Among(string[] usual) =>
            usual
                .Select(name => headings.FirstOrDefault(heading => SheetHeadings.Same(heading, name)))
                .OfType<string>()
                .Prepend(null);
        var dose = headings.Any(heading => SheetHeadings.Same(heading, "dose"))
            ? null
            : headings.FirstOrDefault(heading => Concentration().IsMatch(SheetHeadings.UnitOf(heading)));
        var guesses =
            from ofFile in Among(FileHeadings)
            from ofCondition in Among(ConditionHeadings)
            let columns = new ColumnParameters
            {
                File = ofFile,
                Condition = ofCondition is null ? [] : [ofCondition],
                Dose = dose,
            }
            let rows = Tried(() => SampleSheet.Read(path, columns.ToHeadings()))
            where
                rows is not null
                && rows.Any(row =>
                    row.File.Length == 0 || names.Contains(Path.GetFileName(row.File.Replace('\\', '/')))
                )
            select new SheetGuess([file], columns, rows);

        // One that has the right headings but a faulty row is still the sheet, and the run will name the row.
        var isSheet =
            Tried(() =>
                Worksheet
                    .Readings(path)
                    .SelectMany(pages => SheetTable.In(pages, new ColumnParameters().ToHeadings()))
                    .ToArray()
            )
                is [var table, ..]
            && Tried(() => SampleSheet.Read(path, new ColumnParameters().ToHeadings())) is null
            && table.Rows.Count > 0;
        return guesses.FirstOrDefault() ?? (isSheet ? new([file], new(), []) : null);
    }

    [GeneratedRegex(
        @"^([pnuµμm]?(M|g\s?/\s?[mu]?l)|%)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Concentration();
}
