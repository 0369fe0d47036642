namespace FlowKin.Cytometry.Plates;

/// <summary>A sheet's row, with what it describes.</summary>
/// <param name="Name">The file or data set, as a parameter file names it.</param>
internal sealed record MatchedRow(SheetRow Row, string Name);

/// <summary>Sheets' rows set beside a folder's files.</summary>
/// <param name="Absent">The wells that have no file.</param>
/// <param name="Unlisted">The files that no row describes.</param>
internal sealed record SheetMatch(
    IReadOnlyList<MatchedRow> Rows,
    IReadOnlyList<SheetRow> Absent,
    IReadOnlyList<string> Unlisted
)
{
    /// <param name="sheets">Their full paths, so that none is taken for a table of events.</param>
    public static SheetMatch Of(IReadOnlyList<SheetRow> rows, string folder, IReadOnlyCollection<string> sheets)
    {
        bool IsSheet(string file) => sheets.Contains(Path.GetFullPath(Path.Combine(folder, file)));
        string[] files = [.. FolderListing.Files(folder).Where(file => !IsSheet(file))];
        var acquisitions = FolderListing.Acquisitions(folder, files);
        var byFile = new FileFinder(folder, files, acquisitions);
        var byWell = new WellFinder(folder, [.. rows.Where(row => row.File.Length == 0)], acquisitions);

        var claimedBy = new Dictionary<string, SheetRow>(StringComparer.Ordinal);
        var matched = new List<MatchedRow>();
        var absent = new List<SheetRow>();
        foreach (var row in rows)
        {
            var name = row.File.Length > 0 ? byFile.Find(row) : byWell.Find(row);
            var claim = name ?? $"{row.Plate}{row.Well}{row.File}";
            if (!claimedBy.TryAdd(claim, row))
            {
                var subject = name ?? row.Well?.ToString() ?? row.File;
                throw row.Error($"{subject} is described already, in {claimedBy[claim].Place}; give each once");
            }

            if (name is null)
            {
                absent.Add(row);
            }
            else
            {
                matched.Add(new MatchedRow(row, name));
            }
        }

        var unlisted = acquisitions.Select(acquisition => acquisition.Name).Where(name => !claimedBy.ContainsKey(name));
        return new SheetMatch(matched, absent, [.. unlisted]);
    }
}
