namespace FlowKin.Cytometry.Plates;

/// <summary>
/// Finds the file that a sheet's row names. A sheet's path may start above or below the data folder, lack its
/// extension, or differ in letter case.
/// </summary>
/// <param name="files">Relative to the folder.</param>
internal sealed class FileFinder(string folder, string[] files, IReadOnlyList<Acquisition> acquisitions)
{
    private readonly ILookup<string, string> _filesByName = files
        .SelectMany(NamesOf, (file, name) => (File: file, Name: Accents.Composed(name)))
        .ToLookup(entry => entry.Name, entry => entry.File, StringComparer.OrdinalIgnoreCase);

    /// <summary>The file or data set, as a parameter file names it. Null for a skipped row with no file.</summary>
    public string? Find(SheetRow row)
    {
        var (path, dataSet) = SplitDataSet(Accents.Composed(row.File.Replace('\\', '/')));
        var candidates = Candidates(path, sheetFolder: row.Plate.Folder);
        if (candidates.Length == 1)
        {
            return dataSet.Length > 0 ? candidates[0] + dataSet : WellOrWholeFile(candidates[0], row);
        }

        if (row.Role == SampleRole.Skip)
        {
            return null;
        }

        if (candidates.Length == 0)
        {
            throw row.Error(
                $"there is no file {row.File} in {folder}; "
                    + "mend the name, or leave the row out with the role skip or with experiment.skip"
            );
        }

        throw row.Error($"{row.File} could be {string.Join(" or ", candidates.Take(4))}; give its folder too");
    }

    private static IEnumerable<string> NamesOf(string file) =>
        new[] { Path.GetFileName(file), Path.GetFileNameWithoutExtension(file) }.Distinct();

    /// <summary>The folders of a path, from the innermost outwards.</summary>
    private static string[] FoldersOf(string path) =>
        [.. Accents.Composed(path).Split('/').SkipLast(1).Where(part => part is not ("" or "." or "..")).Reverse()];

    /// <summary>A # starts the name of a data set, as in plate.fcs#A01, unless it is part of a file's name.</summary>
    private (string Path, string DataSet) SplitDataSet(string written)
    {
        var mark = written.LastIndexOf('#');
        if (mark <= 0 || _filesByName.Contains(Path.GetFileName(written)))
        {
            return (written, "");
        }

        return (written[..mark], written[mark..]);
    }

    private string[] Candidates(string path, string sheetFolder)
    {
        var namesakes = _filesByName[Path.GetFileName(path)];
        var bestAgreement = namesakes.Max(file => Agreement(file, path));
        string[] best = bestAgreement is null
            ? []
            : [.. namesakes.Where(file => Agreement(file, path) == bestAgreement)];
        if (best.Length == 1)
        {
            return best;
        }

        var likely = Array.FindAll(best, file =>
            Accents.Composed(file) == path || acquisitions.Any(acquisition => acquisition.File == file)
        );
        if (likely.Length == 1)
        {
            return likely;
        }

        var besideSheet = Accents.PathAsStored(Path.GetFullPath(Path.Combine(sheetFolder, path)));
        return File.Exists(besideSheet) ? [Path.GetRelativePath(folder, besideSheet).Replace('\\', '/')] : best;
    }

    /// <summary>
    /// Higher the more of a file's folders the written path repeats. Null if their folders contradict each other.
    /// </summary>
    private int? Agreement(string file, string path)
    {
        var actual = FoldersOf(Path.GetFullPath(Path.Combine(folder, file)).Replace('\\', '/'));
        var written = FoldersOf(path);
        var shared = actual.AsSpan().CommonPrefixLength(written, StringComparer.OrdinalIgnoreCase);
        var reachesDataFolder = shared >= FoldersOf(file).Length;
        if (reachesDataFolder)
        {
            return (2 * shared) + 1;
        }

        return shared == written.Length ? 2 * shared : null;
    }

    private string WellOrWholeFile(string file, SheetRow row)
    {
        var wells = acquisitions
            .Where(acquisition => acquisition.File == file && acquisition.Number is not null)
            .ToArray();
        if (wells.Length == 0)
        {
            return file;
        }

        if (Array.Find(wells, acquisition => acquisition.Well == row.Well) is { } named)
        {
            return named.Name;
        }

        throw row.Error(
            $"{file} holds the wells {wells[0].Well} to {wells[^1].Well}; name one of them in a well column"
        );
    }
}
