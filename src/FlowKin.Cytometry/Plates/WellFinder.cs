using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

/// <summary>Finds the acquisition of a row that names a well and no file.</summary>
internal sealed partial class WellFinder
{
    private readonly string _folder;
    private readonly SheetPlate[] _plates;
    private readonly ILookup<Well?, Candidate> _candidates;

    /// <param name="rows">All that name no file.</param>
    public WellFinder(string folder, SheetRow[] rows, IReadOnlyList<Acquisition> acquisitions)
    {
        var damaged = acquisitions.FirstOrDefault(acquisition => acquisition is { Fault: not null, Well: null });
        if (rows.Length > 0 && damaged is not null)
        {
            throw new CytometryException(
                $"{damaged.Fault} It may be one of the sheet's wells; mend it, or move it out of the folder."
            );
        }

        _folder = folder;
        _plates = [.. rows.Select(row => row.Plate).Distinct()];
        _candidates = acquisitions
            .Where(acquisition => acquisition.Well is not null)
            .ToLookup(
                acquisition => acquisition.Well,
                acquisition => new Candidate(acquisition.Name, PlateOf(acquisition))
            );
    }

    /// <summary>The file or data set, as a parameter file names it. Null if the well has none.</summary>
    public string? Find(SheetRow row)
    {
        var onThisPlate = _candidates[row.Well].Where(candidate => candidate.Plate == row.Plate).ToArray();
        var onUnknownPlate = _candidates[row.Well].Where(candidate => candidate.Plate is null).ToArray();
        var possible = onThisPlate.Length > 0 ? onThisPlate : onUnknownPlate;
        if (possible.Length == 0)
        {
            return null;
        }

        var names = string.Join(" or ", possible.Take(4).Select(candidate => candidate.Name));
        if (possible.Length > 1)
        {
            throw row.Error(
                $"{row.Well} could be {names}; add a file or a plate column, or name the sheet after its plate"
            );
        }

        if (onThisPlate.Length == 0 && _plates.Length > 1)
        {
            throw row.Error(
                $"nothing says whether {names} is on the plate '{row.Plate.Name}'; "
                    + "name each sheet after its plate, or put each plate's files in a folder of that name"
            );
        }

        return possible[0].Name;
    }

    /// <summary>By the first kind of evidence that points to just one plate.</summary>
    private SheetPlate? PlateOf(Acquisition acquisition)
    {
        var home = Path.GetDirectoryName(Path.GetFullPath(Path.Combine(_folder, acquisition.File)));
        var sheetsLieApart = _plates.DistinctBy(plate => plate.Folder).Count() > 1;
        if (sheetsLieApart && Array.FindAll(_plates, plate => plate.Folder == home) is [var inSameFolder])
        {
            return inSameFolder;
        }

        string[] labels =
        [
            .. acquisition.PlateNames(),
            acquisition.Metadata?.Keywords.GetValueOrDefault("$SMNO") ?? "",
            .. acquisition.Folder.Split('/').Reverse(),
            Well.RemovedFrom(Path.GetFileNameWithoutExtension(acquisition.File)),
        ];
        foreach (var labelWords in labels.Select(Words))
        {
            if (Array.FindAll(_plates, plate => OneHoldsTheOther(Words(plate.Name), labelWords)) is [var labelled])
            {
                return labelled;
            }
        }

        return null;
    }

    private static bool OneHoldsTheOther(string plateWords, string labelWords)
    {
        if (string.IsNullOrWhiteSpace(plateWords) || string.IsNullOrWhiteSpace(labelWords))
        {
            return false;
        }

        return plateWords.Contains(labelWords, StringComparison.Ordinal)
            || labelWords.Contains(plateWords, StringComparison.Ordinal);
    }

    /// <summary>"Plate_01" is " plate 1 ".</summary>
    private static string Words(string name)
    {
        var words = Word()
            .Matches(Accents.Composed(name))
            .Select(match => match.Groups["word"].Value.ToLowerInvariant());
        return $" {string.Join(' ', words)} ";
    }

    [GeneratedRegex(@"(?<word>\p{L}+)|0*(?<word>[0-9]+)", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Word();

    /// <param name="Plate">Null if nothing says which plate it is on.</param>
    private sealed record Candidate(string Name, SheetPlate? Plate);
}
