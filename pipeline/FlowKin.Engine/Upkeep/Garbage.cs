using FlowKin.Engine.Slurm;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Upkeep;

/// <summary>What no kept result, last or unfinished run, or queued job needs.</summary>
/// <param name="Unneeded">Folders, by their path in the store.</param>
/// <param name="Spared">Unneeded folders that hold something which FlowKin did not write, or cannot vouch for.</param>
public sealed record Garbage(
    IReadOnlyList<(string Folder, long Bytes)> Unneeded,
    int Needed,
    IReadOnlyList<string> Spared
)
{
    /// <param name="keep">Further folders, which may hold results at any depth.</param>
    /// <param name="delete">Otherwise it only looks.</param>
    public static Garbage Collect(string outFolder, IEnumerable<string> keep, bool delete)
    {
        var store = Store.Existing(outFolder);
        using var exclusiveUse = delete ? UseAlone(store) : null;
        var neededKeys = NeededKeys(outFolder, keep, store);

        var neededCount = 0;
        var unneeded = new List<string>();
        var spared = new List<string>();
        foreach (var (stage, key) in store.Artifacts())
        {
            if (neededKeys.Contains(key))
            {
                neededCount++;
            }
            else if (store.HoldsOnlyOurs(stage, key))
            {
                unneeded.Add(store.FolderOf(stage, key));
            }
            else
            {
                spared.Add(store.FolderOf(stage, key));
            }
        }

        unneeded.AddRange(store.Leftovers().Where(folder => !neededKeys.Contains(Path.GetFileName(folder))));
        var sizes = unneeded.ConvertAll(folder => (Path.GetRelativePath(store.Root, folder), BytesIn(folder)));
        if (delete)
        {
            unneeded.ForEach(store.Discard);
        }

        return new Garbage(sizes, neededCount, spared);
    }

    private static IDisposable UseAlone(Store store) =>
        store.TryUseAlone()
        ?? throw new IOException(
            $"{store.Root} is in use by a run, so nothing was removed; try again when it has ended"
        );

    private static HashSet<string> NeededKeys(string outFolder, IEnumerable<string> keep, Store store)
    {
        var keys = new HashSet<string>();
        foreach (var folder in keep.Prepend(outFolder))
        {
            keys.UnionWith(KeptResults.Under(folder, store).SelectMany(result => result.Needs));
        }

        var lastRun = RecordFile.Read(Path.Combine(outFolder, "run.json"), RecordJson.Default.RunRecord);
        if (lastRun is not null)
        {
            keys.UnionWith(lastRun.Tasks.Select(task => task.Key).OfType<string>());
        }

        keys.UnionWith(new JobFiles(store.Root).KeysInUse());
        keys.UnionWith(store.KeysOfUnfinishedRuns());
        return keys;
    }

    private static long BytesIn(string folder) =>
        Folder.Leaves(folder).Sum(leaf => leaf.Entry is FileInfo file ? file.Length : 0);
}
