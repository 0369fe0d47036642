namespace FlowKin.Cytometry.Plates;

/// <summary>One data set in a folder: a tube, or a well.</summary>
/// <param name="File">Relative to the folder, with forward slashes.</param>
/// <param name="Number">Of the data set, from 1. Null where the file is taken as a whole.</param>
/// <param name="Metadata">Null for a table, and for a file that cannot be read.</param>
internal sealed record Acquisition(string File, int? Number, Well? Well, FcsMetadata? Metadata)
{
    private static readonly string[] PlateKeywords = ["$PLATENAME", "PLATE NAME", "$PLATEID", "PLATE ID", "$CARRIERID"];

    /// <summary>As a parameter file names it.</summary>
    public string Name => Number is null ? File : $"{File}#{Well}";

    /// <summary>Why an FCS file cannot be read.</summary>
    public string? Fault { get; init; }

    public string Folder => File[..Math.Max(File.LastIndexOf('/'), 0)];

    /// <summary>
    /// A file is a plate if its data sets are different wells. Otherwise they are views of one tube, as in an .lmd
    /// file.
    /// </summary>
    public static IReadOnlyList<Acquisition> In(string file, IReadOnlyList<FcsMetadata> dataSets)
    {
        Well?[] wells = [.. dataSets.Select(metadata => Plates.Well.Of(metadata, fileName: null))];
        var isPlate = dataSets.Count > 1 && wells.OfType<Well>().Distinct().Count() == dataSets.Count;
        if (isPlate)
        {
            return [.. dataSets.Select((metadata, index) => new Acquisition(file, index + 1, wells[index], metadata))];
        }

        var well = Plates.Well.Of(dataSets[0], Path.GetFileName(file));
        return [new Acquisition(file, Number: null, well, dataSets[0])];
    }

    public IEnumerable<string> PlateNames()
    {
        foreach (var keyword in PlateKeywords)
        {
            var name = Metadata?.Keywords.GetValueOrDefault(keyword)?.Trim();
            if (name is not (null or "" or "NA"))
            {
                yield return name;
            }
        }
    }
}

/// <summary>The files in a folder and below it.</summary>
internal static class FolderListing
{
    public const int MostFiles = 20_000;
    private const int Depth = 4;

    /// <summary>Relative and in order, without hidden files, Office's lock files and FlowKin's own output.</summary>
    public static IReadOnlyList<string> Files(string folder)
    {
        string[] files = [.. Below(new DirectoryInfo(folder), prefix: "", Depth).Take(MostFiles + 1)];
        CytometryException.Require(
            files.Length <= MostFiles,
            $"{folder} holds over {MostFiles} files. Name the folder of this one experiment."
        );
        return [.. files.Order(StringComparer.Ordinal)];
    }

    /// <summary>The FCS files, whatever their names; or if there are none, the tables.</summary>
    public static IReadOnlyList<Acquisition> Acquisitions(string folder, IReadOnlyList<string> files)
    {
        string[] fcsFiles = [.. files.Where(file => IsFcs(Path.Combine(folder, file)))];
        if (fcsFiles.Length > 0)
        {
            return [.. fcsFiles.SelectMany(file => Read(folder, file))];
        }

        return [.. files.Where(IsTable).Select(Unread)];
    }

    public static bool IsFcs(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".FCS" or ".LMD" || EventFiles.StartsAsFcs(path);

    public static bool IsTable(string file) =>
        Path.GetExtension(file).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT" or ".PARQUET";

    private static IReadOnlyList<Acquisition> Read(string folder, string file)
    {
        try
        {
            return Acquisition.In(file, FcsReader.ReadMetadata(Path.Combine(folder, file)));
        }
        catch (CytometryException error)
        {
            return [Unread(file) with { Fault = error.Message }];
        }
    }

    private static Acquisition Unread(string file) =>
        new(file, Number: null, Well.Of(metadata: null, Path.GetFileName(file)), Metadata: null);

    private static IEnumerable<string> Below(DirectoryInfo folder, string prefix, int depth)
    {
        foreach (
            var entry in folder.EnumerateFileSystemInfos("*", new EnumerationOptions { IgnoreInaccessible = true })
        )
        {
            if (entry.Name.StartsWith('.') || entry.Name.StartsWith("~$", StringComparison.Ordinal))
            {
                continue;
            }

            if (entry is not DirectoryInfo inner)
            {
                yield return prefix + entry.Name;
            }
            else if (depth > 0 && !IsOutput(inner))
            {
                foreach (var file in Below(inner, $"{prefix}{inner.Name}/", depth - 1))
                {
                    yield return file;
                }
            }
        }
    }

    private static bool IsOutput(DirectoryInfo folder)
    {
        if (File.Exists(Path.Combine(folder.FullName, ".published.json")))
        {
            return true;
        }

        return folder.Name switch
        {
            "__MACOSX" => true,
            "store" or "results" => File.Exists(Path.Combine(folder.Parent!.FullName, "run.json")),
            "artifacts" => Directory.Exists(Path.Combine(folder.FullName, "store")),
            _ => false,
        };
    }
}
