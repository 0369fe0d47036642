using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Upkeep;

internal static class KeptResults
{
    /// <summary>It stops a loop of links.</summary>
    private const int Deepest = 8;

    /// <summary>
    /// Each results folder under this one, with the keys behind it. It may have been renamed, moved deeper or linked.
    /// </summary>
    public static IEnumerable<KeptResult> Under(string folder, Store store) =>
        Search(new DirectoryInfo(folder), store.Root, depth: 0);

    private static IEnumerable<KeptResult> Search(DirectoryInfo folder, string storeRoot, int depth)
    {
        if (depth > Deepest || folder.FullName == storeRoot || !folder.Exists)
        {
            return [];
        }

        var inner = folder.EnumerateDirectories().SelectMany(subfolder => Search(subfolder, storeRoot, depth + 1));
        var recordPath = Path.Combine(folder.FullName, PublishedFiles.FileName);
        if (!File.Exists(recordPath))
        {
            return inner;
        }

        Results.RefuseIfNewer(folder.FullName);
        var needs = PublishedFiles.Read(folder.FullName)?.Needs;
        if (needs is null)
        {
            throw new IOException(
                $"{recordPath} is damaged, so what these results need is unknown; run them again, or delete them"
            );
        }

        return inner.Prepend(new KeptResult(folder.FullName, needs));
    }
}

/// <param name="Needs">The keys of the artifacts behind the results in the folder.</param>
internal sealed record KeptResult(string Folder, IReadOnlyList<string> Needs);
