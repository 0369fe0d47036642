using FlowKin.Engine.Code;
using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Storage;

/// <summary>
/// The layout of store/. Folders that start with a dot are bookkeeping, which no stage's name can collide with.
/// </summary>
internal sealed class Store
{
    private readonly bool _readOnly;

    public Store(string outFolder, bool readOnly)
    {
        Root = Path.GetFullPath(Path.Combine(outFolder, "store"));
        _readOnly = readOnly;
        var marker = Path.Combine(Root, ".format.json");
        var format = FormatVersion.RefuseIfNewer(marker);
        if (format != FormatVersion.Current && !readOnly)
        {
            RecordFile.Write(marker, new FormatVersion(FormatVersion.Current), RecordJson.Default.FormatVersion);
        }
    }

    public string Root { get; }

    private string UnfinishedPath => Path.Combine(Root, ".unfinished");

    /// <summary>For a command that must not make one.</summary>
    public static Store Existing(string outFolder)
    {
        if (!File.Exists(Path.Combine(outFolder, "store", ".format.json")))
        {
            throw new InputException(
                $"--out {outFolder}: there is no FlowKin store in it; name the folder that holds store/"
            );
        }

        return new Store(outFolder, readOnly: true);
    }

    public IDisposable Use() => FileLock.Take(Path.Combine(Root, ".locks", "store"), shared: true);

    public IDisposable? TryUseAlone() => FileLock.TryTake(Path.Combine(Root, ".locks", "store"));

    public IReadOnlyList<(string Stage, string Key)> Artifacts()
    {
        var artifacts = new List<(string Stage, string Key)>();
        var stages = new DirectoryInfo(Root).EnumerateDirectories().Where(folder => !folder.Name.StartsWith('.'));
        foreach (var stage in stages)
        {
            artifacts.AddRange(KeyFoldersIn(stage).Select(keyFolder => (stage.Name, keyFolder.Name)));
        }

        return [.. artifacts.Order()];
    }

    /// <summary>The drafts and checkpoints of tasks that never finished.</summary>
    public IEnumerable<string> Leftovers() =>
        new DirectoryInfo(Root)
            .EnumerateDirectories()
            .Where(folder => folder.Name is ".drafts" or ".checkpoints")
            .SelectMany(KeyFoldersIn)
            .Select(folder => folder.FullName);

    /// <summary>From now until a run succeeds, a clean-up spares whatever is written.</summary>
    public void MarkUnfinished()
    {
        if (!File.Exists(UnfinishedPath))
        {
            File.WriteAllBytes(UnfinishedPath, []);
        }
    }

    public void MarkFinished() => HeldFiles.UnlessHeld(() => HeldFiles.Delete(UnfinishedPath));

    public IEnumerable<string> KeysOfUnfinishedRuns()
    {
        if (!File.Exists(UnfinishedPath))
        {
            return [];
        }

        var artifactFolders = Artifacts().Select(artifact => FolderOf(artifact.Stage, artifact.Key));
        return artifactFolders
            .Concat(Leftovers())
            .Where(folder => Directory.GetLastWriteTimeUtc(folder) >= File.GetLastWriteTimeUtc(UnfinishedPath))
            .Select(folder => Path.GetFileName(folder));
    }

    public bool HoldsOnlyOurs(string stage, string key)
    {
        var folder = FolderOf(stage, key);
        var manifest = ReadManifest(folder);
        if (manifest is null || manifest.Key != key)
        {
            return false;
        }

        var files = Folder.Leaves(folder).Select(leaf => leaf.Relative);
        return files.All(file => file == Manifest.FileName || manifest.Outputs.ContainsKey(file));
    }

    /// <summary>
    /// Removes a key's folder through the drafts, so that an interruption leaves no half of an artifact. The caller has
    /// the store alone.
    /// </summary>
    public void Discard(string folder)
    {
        var draft = Path.Combine(Root, ".drafts", Path.GetFileName(folder));
        if (folder != draft)
        {
            Folder.Remove(draft);
            Directory.CreateDirectory(Path.GetDirectoryName(draft)!);
            HeldFiles.Move(folder, draft);
        }

        Folder.Remove(draft);
        HeldFiles.Delete(Path.Combine(Root, ".locks", Path.GetFileName(folder)));
    }

    public CheckpointFolder CheckpointsOf(string key) => new(Path.Combine(Root, ".checkpoints", key));

    public string FolderOf(string stage, string key) => Path.Combine(Root, stage, key);

    /// <summary>
    /// The artifact, if every output has its recorded hash. If it exists but is unsound, the damage is named.
    /// </summary>
    public (Artifact? Artifact, string? Damage) Find(string stage, string key)
    {
        var folder = FolderOf(stage, key);
        if (!Directory.Exists(folder))
        {
            return (Artifact: null, Damage: null);
        }

        var manifest = ReadManifest(folder);
        if (manifest is null || manifest.Key != key || manifest.Recipe.ComputeKey() != key)
        {
            return (Artifact: null, DescribeDamage(folder, Manifest.FileName));
        }

        if (Folder.FirstMismatch(folder, manifest.Outputs) is { } unsoundFile)
        {
            return (Artifact: null, DescribeDamage(folder, unsoundFile));
        }

        return (new Artifact(folder, manifest.Outputs), Damage: null);
    }

    public IDisposable? TryLock(string key) => FileLock.TryTake(Path.Combine(Root, ".locks", key));

    /// <summary>
    /// Lets <paramref name="write"/> fill a draft folder, which one rename publishes. The caller holds the key's lock.
    /// </summary>
    public Artifact Create(Recipe recipe, Action<string> write)
    {
        var key = recipe.ComputeKey();
        var drafts = Path.Combine(Root, ".drafts", key);
        var draft = Path.Combine(drafts, Guid.NewGuid().ToString("N"));
        var folder = FolderOf(recipe.Stage, key);

        // Whoever starts on this key clears its drafts, so the marker is gone if another process has done so since.
        var marker = draft + ".mine";

        // A killed process may have left a draft.
        Folder.Remove(drafts);
        Directory.CreateDirectory(draft);
        try
        {
            File.WriteAllBytes(marker, []);
            write(draft);
            var outputs = HashFilesIn(draft);
            if (!File.Exists(marker))
            {
                throw new IOException(
                    $"Another process took over {drafts}, so locks do not work across this file system. "
                        + "Run one FlowKin at a time on it."
                );
            }

            var manifest = new Manifest(recipe.Format, key, recipe, outputs);
            RecordFile.Write(Path.Combine(draft, Manifest.FileName), manifest, RecordJson.Default.Manifest);
            Folder.Remove(folder);
            Directory.CreateDirectory(Path.GetDirectoryName(folder)!);

            // Without its manifest, which comes last, half a copy is no artifact.
            HeldFiles.MoveOrCopy(draft, folder, outputs.Keys.Append(Manifest.FileName));
            return new Artifact(folder, outputs);
        }
        finally
        {
            HeldFiles.UnlessHeld(() => Folder.Remove(File.Exists(marker) ? drafts : draft));
        }
    }

    public LastUse? ReadLastUse(string stage, string name) =>
        RecordFile.Read(LastUsePath(stage, name), RecordJson.Default.LastUse);

    public void WriteLastUse(LastUse use) =>
        RecordFile.Write(LastUsePath(use.Recipe.Stage, use.Name), use, RecordJson.Default.LastUse);

    public CodeFingerprint? ReadFingerprint(string name) =>
        RecordFile.Read(FingerprintPath(name), RecordJson.Default.CodeFingerprint);

    public void WriteFingerprint(string name, CodeFingerprint fingerprint)
    {
        if (!_readOnly)
        {
            RecordFile.Write(FingerprintPath(name), fingerprint, RecordJson.Default.CodeFingerprint);
        }
    }

    private static Manifest? ReadManifest(string folder) =>
        RecordFile.Read(Path.Combine(folder, Manifest.FileName), RecordJson.Default.Manifest);

    private static string DescribeDamage(string folder, string file) =>
        File.Exists(Path.Combine(folder, file)) ? $"{file} is damaged" : $"{file} is missing";

    private static SortedDictionary<string, string> HashFilesIn(string folder)
    {
        var hashes = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (relative, entry) in Folder.Leaves(folder))
        {
            hashes.Add(relative, ContentHash.OfFile(entry.FullName));
        }

        return hashes;
    }

    /// <summary>The folders that are named as a key is. Links are not followed.</summary>
    private static IEnumerable<DirectoryInfo> KeyFoldersIn(DirectoryInfo parent) =>
        parent.LinkTarget is null ? parent.EnumerateDirectories().Where(IsKeyFolder) : [];

    private static bool IsKeyFolder(DirectoryInfo folder) =>
        folder is { Name.Length: 64, LinkTarget: null } && folder.Name.All(char.IsAsciiHexDigitLower);

    // Hashed, because task names come from users and need not be valid file names.
    private string LastUsePath(string stage, string name) =>
        Path.Combine(Root, ".last", ContentHash.OfParts(stage, name) + ".json");

    private string FingerprintPath(string name) => Path.Combine(Root, ".code", name + ".json");
}
