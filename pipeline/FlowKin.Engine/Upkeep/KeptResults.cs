using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Upkeep;

internal static class KeptResults
{
    /// <summary>It stops a loop of links.</summary>
    private const int Deepest = 8;

    /// <summary>Each results folder under this one, with the keys behind it. It may have been renamed, moved deeper or linked.</summary>
    public static IEnumerable<(string Folder, IReadOnlyList<string> Needs)> Under(string folder, Store store) =>
        Search(new DirectoryInfo(folder), store.Root, depth: 0);

    private static IEnumerable<(string, IReadOnlyList<string>)> Search(
        DirectoryInfo folder,
        string storeRoot,
        int depth
    )
    {
        if (depth > Deepest || folder.FullName == storeRoot || !folder.Exists)
        {
            return [];
        }

        var inner = folder.EnumerateDirectories().SelectMany(own => Search(own, storeRoot, depth + 1));
        if (!File.Exists(Path.Combine(folder.FullName, PublishedFiles.FileName)))
        {
            return inner;
        }

        Results.RefuseIfNewer(folder.FullName);
        return inner.Prepend(
            (
                folder.FullName,
                PublishedFiles.Read(folder.FullName)?.Needs
                    ?? throw new IOException(
                        $"{Path.Combine(folder.FullName, PublishedFiles.FileName)} is damaged, so what these results need is unknown; run them again, or delete them"
                    )
            )
        );
    }
}
