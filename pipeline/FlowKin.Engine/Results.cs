using FlowKin.Engine.Keys;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine;

/// <summary>Copies an artifact to where people look for it.</summary>
public static class Results
{
    private const string SetAsideFolder = "set-aside";

    /// <summary>
    /// Replaces the folder as a whole, unless it already holds these files. What the user added or edited is carried over,
    /// into set-aside-N/ if a new result has taken its name.
    /// </summary>
    /// <param name="needs">The keys of the artifacts behind it.</param>
    /// <returns>The full paths of the files that were set aside.</returns>
    public static IReadOnlyList<string> Publish(
        Artifact source,
        string destinationFolder,
        IReadOnlyList<string>? needs = null
    )
    {
        var destination = Resolve(destinationFolder);
        var (draft, previous) = (Sibling(destination, "new"), Sibling(destination, "old"));

        var record = new PublishedFiles(FormatVersion.Current, source.Hashes, needs ?? []);
        RefuseIfNewer(destination);
        if (Holds(destination, record.Hash()))
        {
            return [];
        }

        using var held = FileLock.Take(Sibling(destination, "lock"));
        if (Directory.Exists(destination))
        {
            RefuseIfReadOnly(destination);
        }

        try
        {
            WriteDraft(source, record, draft);
        }
        catch (IOException)
        {
            Folder.Remove(draft);
            throw;
        }

        // A publication that was interrupted may have left the user's files behind.
        var setAside = Directory.Exists(destination) ? CarryOver(previous, destination) : [];
        HeldFiles.Swap(draft, destination, previous);
        return [.. setAside, .. CarryOver(previous, destination)];
    }

    /// <exception cref="InputException">A newer FlowKin published this folder.</exception>
    public static void RefuseIfNewer(string folder) =>
        FormatVersion.RefuseIfNewer(Path.Combine(folder, PublishedFiles.FileName));

    /// <summary>Reads a published file that has a "format" field.</summary>
    public static T ReadJson<T>(string path) =>
        FormatVersion.RefuseIfNewer(path) is null
            ? throw new InputException($"{path} is damaged, or not FlowKin's")
            : Formats.JsonFormat.Read<T>(path);

    /// <summary>Whether the folder holds, intact, the publication with this hash.</summary>
    internal static bool Holds(string folder, string hash) =>
        !Directory.Exists(Sibling(folder, "old"))
        && PublishedFiles.Read(folder) is { } present
        && present.Hash() == hash
        && Folder.FirstMismatch(folder, present.Files) is null;

    private static string Sibling(string folder, string suffix) =>
        Path.Combine(Path.GetDirectoryName(folder)!, $".{Path.GetFileName(folder)}.{suffix}");

    // Renaming a link would leave the folder that the user pointed it at with the old results.
    private static string Resolve(string folder)
    {
        var named = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        return named.LinkTarget is null
            ? named.FullName
            : Path.TrimEndingDirectorySeparator(named.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>Otherwise the swap would succeed, and leave an old folder behind that cannot be removed.</summary>
    private static void RefuseIfReadOnly(string destination)
    {
        foreach (
            var folder in Folder
                .Leaves(destination)
                .Select(leaf => Path.GetDirectoryName(leaf.Entry.FullName)!)
                .Distinct()
        )
        {
            File.Create(Path.Combine(folder, $".{Guid.NewGuid():N}.tmp"), bufferSize: 1, FileOptions.DeleteOnClose)
                .Dispose();
        }
    }

    private static void WriteDraft(Artifact source, PublishedFiles record, string draft)
    {
        Folder.Remove(draft);
        foreach (var relative in source.Files)
        {
            var copy = Path.Combine(draft, relative);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(source.PathOf(relative), copy);
        }

        RecordFile.Write(Path.Combine(draft, PublishedFiles.FileName), record, RecordJson.Default.PublishedFiles);
    }

    private static List<string> CarryOver(string previous, string destination)
    {
        if (!Directory.Exists(previous))
        {
            return [];
        }

        var ours = PublishedFiles
            .In(previous)
            .Concat(PublishedFiles.In(destination))
            .Select(file => (file.Key, file.Value))
            .ToHashSet();
        var names = ours.Select(file => file.Key).ToHashSet();
        bool IsOurs(string relative, FileSystemInfo entry) =>
            relative == PublishedFiles.FileName
            || (
                names.Contains(relative)
                && entry.LinkTarget is null
                && ours.Contains((relative, ContentHash.OfFile(entry.FullName)))
            );

        // Files that can keep their place go first, so that none is displaced by one that is being set aside.
        var theirs = Folder
            .Leaves(previous)
            .Where(leaf => !IsOurs(leaf.Relative, leaf.Entry))
            .OrderBy(leaf => !IsFree(Path.Combine(destination, leaf.Relative)))
            .ToList();
        var setAside = new List<string>();
        foreach (var (relative, entry) in theirs)
        {
            var target = Path.GetFullPath(Path.Combine(destination, relative));
            if (!IsFree(target))
            {
                target = Enumerable
                    .Range(1, int.MaxValue - 1)
                    .Select(round => Path.GetFullPath(Path.Combine(destination, $"{SetAsideFolder}-{round}", relative)))
                    .First(IsFree);
                setAside.Add(target);
            }

            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            HeldFiles.Move(entry.FullName, target);
        }

        // The record goes last, so that after a kill it still tells our files from the user's.
        Folder
            .Leaves(previous)
            .Where(leaf => leaf.Relative != PublishedFiles.FileName)
            .ToList()
            .ForEach(leaf => HeldFiles.Outwait(leaf.Entry.Delete));
        Folder.Remove(previous);
        return setAside;
    }

    private static bool IsFree(string path) =>
        !Path.Exists(path) && Path.GetDirectoryName(path) is { } parent && (Directory.Exists(parent) || IsFree(parent));
}
