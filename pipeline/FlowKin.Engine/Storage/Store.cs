using FlowKin.Engine.Code;
using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Storage;

/// <summary>The layout of store/. Folders that start with a dot are bookkeeping, which no stage's name can collide with.</summary>
internal sealed class Store
{
    private readonly string _root;
    private readonly bool _readOnly;

    public Store(string outFolder, bool readOnly)
    {
        _root = Path.GetFullPath(Path.Combine(outFolder, "store"));
        _readOnly = readOnly;
        var marker = Path.Combine(_root, ".format.json");
        if (FormatVersion.RefuseIfNewer(marker) != FormatVersion.Current && !readOnly)
        {
            RecordFile.Write(marker, new FormatVersion(FormatVersion.Current), RecordJson.Default.FormatVersion);
        }
    }

    public string FolderOf(string stage, string key) => Path.Combine(_root, stage, key);

    /// <summary>The artifact, if every output has its recorded hash. If it exists but is unsound, the damage is named.</summary>
    public (Artifact? Artifact, string? Damage) Find(string stage, string key)
    {
        var folder = FolderOf(stage, key);
        if (!Directory.Exists(folder))
        {
            return (null, null);
        }

        var manifest = RecordFile.Read(Path.Combine(folder, Manifest.FileName), RecordJson.Default.Manifest);
        var unsound = manifest?.Key == key && manifest.Recipe.ComputeKey() == key ? Folder.FirstMismatch(folder, manifest.Outputs) : Manifest.FileName;
        return unsound is null
            ? (new Artifact(folder, manifest!.Outputs), null)
            : (null, $"{unsound} is {(File.Exists(Path.Combine(folder, unsound)) ? "damaged" : "missing")}");
    }

    public IDisposable? TryLock(string key) => FileLock.TryTake(Path.Combine(_root, ".locks", key));

    /// <summary>Lets <paramref name="write"/> fill a draft folder, which one rename publishes. The caller holds the key's lock.</summary>
    public Artifact Create(Recipe recipe, Action<string> write)
    {
        var key = recipe.ComputeKey();
        var draft = Path.Combine(_root, ".drafts", key);
        var folder = FolderOf(recipe.Stage, key);

        // A killed process may have left one.
        Folder.Remove(draft);
        Directory.CreateDirectory(draft);
        try
        {
            write(draft);
            var outputs = new SortedDictionary<string, string>(
                Folder.Leaves(draft).ToDictionary(leaf => leaf.Relative, leaf => ContentHash.OfFile(leaf.Entry.FullName)),
                StringComparer.Ordinal);
            RecordFile.Write(Path.Combine(draft, Manifest.FileName), new Manifest(recipe.Format, key, recipe, outputs), RecordJson.Default.Manifest);
            Folder.Remove(folder);
            Directory.CreateDirectory(Path.GetDirectoryName(folder)!);
            Directory.Move(draft, folder);
            return new Artifact(folder, outputs);
        }
        finally
        {
            Folder.Remove(draft);
        }
    }

    public LastUse? ReadLastUse(string stage, string name) => RecordFile.Read(LastUsePath(stage, name), RecordJson.Default.LastUse);

    public void WriteLastUse(LastUse use) => RecordFile.Write(LastUsePath(use.Recipe.Stage, use.Name), use, RecordJson.Default.LastUse);

    public CodeFingerprint? ReadFingerprint(string name) => RecordFile.Read(FingerprintPath(name), RecordJson.Default.CodeFingerprint);

    public void WriteFingerprint(string name, CodeFingerprint fingerprint)
    {
        if (!_readOnly)
        {
            RecordFile.Write(FingerprintPath(name), fingerprint, RecordJson.Default.CodeFingerprint);
        }
    }

    // Hashed, because task names come from users and need not be valid file names.
    private string LastUsePath(string stage, string name) => Path.Combine(_root, ".last", ContentHash.OfParts(stage, name) + ".json");

    private string FingerprintPath(string name) => Path.Combine(_root, ".code", name + ".json");
}
