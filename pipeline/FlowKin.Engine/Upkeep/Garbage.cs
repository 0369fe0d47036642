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
        using var alone = delete
            ? store.TryUseAlone()
                ?? throw new IOException(
                    $"{store.Root} is in use by a run, so nothing was removed; try again when it has ended"
                )
            : null;
        var needed = keep.Prepend(outFolder)
            .SelectMany(folder => KeptResults.Under(folder, store))
            .SelectMany(result => result.Needs)
            .Concat(
                RecordFile
                    .Read(Path.Combine(outFolder, "run.json"), RecordJson.Default.RunRecord)
                    ?.Tasks.Select(task => task.Key)
                    .OfType<string>()
                    ?? []
            )
            .Concat(new JobFiles(store.Root).KeysInUse())
            .Concat(store.KeysOfUnfinishedRuns())
            .ToHashSet();

        var artifacts = store.Artifacts();
        var unneeded = artifacts
            .Where(own => !needed.Contains(own.Key))
            .ToLookup(own => store.HoldsOnlyOurs(own.Stage, own.Key), own => store.FolderOf(own.Stage, own.Key));
        string[] folders =
        [
            .. unneeded[true],
            .. store.Leftovers().Where(folder => !needed.Contains(Path.GetFileName(folder))),
        ];
        var garbage = new Garbage(
            [
                .. folders.Select(folder =>
                    (
                        Path.GetRelativePath(store.Root, folder),
                        Folder.Leaves(folder).Sum(leaf => (leaf.Entry as FileInfo)?.Length ?? 0)
                    )
                ),
            ],
            artifacts.Count(own => needed.Contains(own.Key)),
            [.. unneeded[false]]
        );
        if (delete)
        {
            Array.ForEach(folders, store.Discard);
        }

        return garbage;
    }
}
