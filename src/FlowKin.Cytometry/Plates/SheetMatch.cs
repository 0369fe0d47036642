using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

/// <summary>A sheet's row, with what it describes.</summary>
/// <param name="Name">The file or data set, as a parameter file names it.</param>
internal sealed record MatchedRow(SheetRow Row, string Name);

/// <summary>Sheets' rows set beside a folder's files.</summary>
/// <param name="Absent">The wells that have no file.</param>
/// <param name="Unlisted">The files that no row describes.</param>
internal sealed partial record SheetMatch(
    IReadOnlyList<MatchedRow> Rows,
    IReadOnlyList<SheetRow> Absent,
    IReadOnlyList<string> Unlisted
)
{
    /// <param name="sheets">Their full paths, so that none is taken for a table of events.</param>
    public static SheetMatch Of(IReadOnlyList<SheetRow> rows, string folder, IReadOnlyCollection<string> sheets)
    {
        string[] files =
        [
            .. FolderListing
                .Files(folder)
                .Where(file => !sheets.Contains(Path.GetFullPath(Path.Combine(folder, file)))),
        ];
        var acquisitions = FolderListing.Acquisitions(folder, files);
        var byName = files
            .SelectMany(
                file => new[] { Path.GetFileName(file), Path.GetFileNameWithoutExtension(file) }.Distinct(),
                (file, name) => (file, name)
            )
            .ToLookup(own => own.name.Normalize(), own => own.file, StringComparer.OrdinalIgnoreCase);
        var byWell = ByWell([.. rows.Where(row => row.File.Length == 0)], acquisitions, folder);
        var (taken, matched, absent) = (
            new Dictionary<string, SheetRow>(StringComparer.Ordinal),
            new List<MatchedRow>(),
            new List<SheetRow>()
        );
        foreach (var row in rows)
        {
            var name = row.File.Length > 0 ? ByFile(row, folder, byName, acquisitions) : byWell(row);
            var claim = name ?? $"{row.Plate}{row.Well}{row.File}";
            if (!taken.TryAdd(claim, row))
            {
                throw row.Error(
                    $"{name ?? row.Well?.ToString() ?? row.File} is described already, in {taken[claim].Place}; give each once"
                );
            }

            if (name is null)
            {
                absent.Add(row);
            }
            else
            {
                matched.Add(new(row, name));
            }
        }

        return new(matched, absent, [.. acquisitions.Select(own => own.Name).Where(name => !taken.ContainsKey(name))]);
    }

    /// <summary>A sheet's path may start above or below the data folder, lack its extension, or be in other letters. Null for a skipped row with no file.</summary>
    private static string? ByFile(
        SheetRow row,
        string folder,
        ILookup<string, string> byName,
        IReadOnlyList<Acquisition> acquisitions
    )
    {
        var written = row.File.Replace('\\', '/').Normalize();
        var (path, dataSet) =
            !byName.Contains(Path.GetFileName(written)) && written.LastIndexOf('#') is > 0 and var mark
                ? (written[..mark], written[mark..])
                : (written, "");
        string[] Folders(string own) =>
            [.. own.Split('/').SkipLast(1).Where(part => part is not ("" or "." or "..")).Reverse()];
        int? Fit(string file) =>
            Folders(Path.GetFullPath(Path.Combine(folder, file)).Replace('\\', '/'))
                .Zip(Folders(path), (first, second) => string.Equals(first, second, StringComparison.OrdinalIgnoreCase))
                .TakeWhile(same => same)
                .Count()
                is var shared
            && (shared == Folders(path).Length || shared >= Folders(file).Length)
                ? (2 * shared) + (shared >= Folders(file).Length ? 1 : 0)
                : null;
        string[] found =
        [
            .. byName[Path.GetFileName(path)]
                .Where(file => Fit(file) is not null)
                .GroupBy(Fit)
                .MaxBy(same => same.Key)
                ?.AsEnumerable()
                ?? [],
        ];
        found =
            found.Length > 1
            && Array.FindAll(found, file => file == path || acquisitions.Any(own => own.File == file)) is [var likely]
                ? [likely]
                : found;
        var beside = Path.GetFullPath(Path.Combine(row.Plate.Folder, path));
        found =
            found.Length != 1 && File.Exists(beside)
                ? [Path.GetRelativePath(folder, beside).Replace('\\', '/')]
                : found;
        if (found is not [var only])
        {
            return row.Role == SampleRole.Skip
                ? null
                : throw row.Error(
                    found.Length == 0
                        ? $"there is no file {row.File} in {folder}; mend the name, or leave the row out with the role skip or with experiment.skip"
                        : $"{row.File} could be {string.Join(" or ", found.Take(4))}; give its folder too"
                );
        }

        var wells = acquisitions.Where(own => own.File == only && own.Number is not null).ToArray();
        return dataSet.Length > 0 || wells.Length == 0
            ? only + dataSet
            : Array.Find(wells, own => own.Well == row.Well)?.Name
                ?? throw row.Error(
                    $"{only} holds the wells {wells[0].Well} to {wells[^1].Well}; name one of them in a well column"
                );
    }

    private static Func<SheetRow, string?> ByWell(
        SheetRow[] rows,
        IReadOnlyList<Acquisition> acquisitions,
        string folder
    )
    {
        if (
            rows.Length > 0
            && acquisitions.FirstOrDefault(own => own is { Fault: not null, Well: null }) is { } damaged
        )
        {
            throw new CytometryException(
                $"{damaged.Fault} It may be one of the sheet's wells; mend it, or move it out of the folder."
            );
        }

        SheetPlate[] plates = [.. rows.Select(row => row.Plate).Distinct()];
        var placed = acquisitions
            .Where(own => own.Well is not null)
            .Select(own => (Acquisition: own, Plate: PlateOf(own, plates, folder)))
            .ToLookup(own => own.Acquisition.Well);
        return row =>
        {
            var all = placed[row.Well].ToArray();
            var own = Array.FindAll(all, candidate => candidate.Plate == row.Plate);
            var open = own.Length > 0 ? own : Array.FindAll(all, candidate => candidate.Plate is null);
            var names = string.Join(" or ", open.Take(4).Select(candidate => candidate.Acquisition.Name));
            return open.Length == 0 ? null
                : open.Length > 1
                    ? throw row.Error(
                        $"{row.Well} could be {names}; add a file or a plate column, or name the sheet after its plate"
                    )
                : own.Length == 0 && plates.Length > 1
                    ? throw row.Error(
                        $"nothing says whether {names} is on the plate '{row.Plate.Name}'; name each sheet after its plate, or put each plate's files in a folder of that name"
                    )
                : open[0].Acquisition.Name;
        };
    }

    /// <summary>By the first kind of evidence that points to just one plate.</summary>
    private static SheetPlate? PlateOf(Acquisition acquisition, SheetPlate[] plates, string folder)
    {
        var home = Path.GetDirectoryName(Path.GetFullPath(Path.Combine(folder, acquisition.File)));
        string[] labels =
        [
            .. acquisition.PlateNames(),
            acquisition.Metadata?.Keywords.GetValueOrDefault("$SMNO") ?? "",
            .. acquisition.Folder.Split('/').Reverse(),
            Well.RemovedFrom(Path.GetFileNameWithoutExtension(acquisition.File)),
        ];
        var byLabel = labels
            .Select(Words)
            .Where(words => words.Length > 2)
            .Select(words =>
                Array.FindAll(plates, plate =>
                    Words(plate.Name) is { Length: > 2 } name
                    && (
                        name.Contains(words, StringComparison.Ordinal) || words.Contains(name, StringComparison.Ordinal)
                    )
                )
            );
        var byFolder =
            plates.DistinctBy(plate => plate.Folder).Count() > 1
                ? Array.FindAll(plates, plate => plate.Folder == home)
                : [];
        return byLabel.Prepend(byFolder).FirstOrDefault(found => found.Length == 1)?[0];
    }

    /// <summary>"Plate_01" is " plate 1 ".</summary>
    private static string Words(string name) =>
        $" {string.Join(' ', Word().Matches(name).Select(word => word.Groups["word"].Value.ToLowerInvariant()))} ";

    [GeneratedRegex(@"(?<word>\p{L}+)|0*(?<word>[0-9]+)", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Word();
}
