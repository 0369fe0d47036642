using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Storage;

internal static class Folder
{
    /// <summary>
    /// Files and links at any depth, hidden ones too, by portable relative path. Links are not followed.
    /// </summary>
    public static IReadOnlyList<(string Relative, FileSystemInfo Entry)> Leaves(string folder)
    {
        var leaves = new List<(string Relative, FileSystemInfo Entry)>();
        foreach (var entry in Descend(new DirectoryInfo(folder)))
        {
            var relative = Artifact.Portable(Path.GetRelativePath(folder, entry.FullName));
            leaves.Add((relative, entry));
        }

        return leaves;
    }

    /// <summary>The first of the files that is missing or has another hash; null if all are as expected.</summary>
    public static string? FirstMismatch(string folder, IReadOnlyDictionary<string, string> hashes) =>
        hashes.Keys.FirstOrDefault(relative => !Holds(Path.Combine(folder, relative), hashes[relative]));

    public static void Remove(string folder)
    {
        if (Directory.Exists(folder))
        {
            HeldFiles.Outwait(() => Directory.Delete(folder, recursive: true));
        }
    }

    private static bool Holds(string path, string hash)
    {
        try
        {
            return File.Exists(path) && ContentHash.OfFile(path) == hash;
        }
        catch (IOException)
        {
            // Another process may be replacing it; either way it cannot be used.
            return false;
        }
    }

    private static IEnumerable<FileSystemInfo> Descend(DirectoryInfo folder) =>
        folder
            .EnumerateFileSystemInfos()
            .SelectMany(entry => entry is DirectoryInfo { LinkTarget: null } inner ? Descend(inner) : [entry]);
}
