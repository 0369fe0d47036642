using FlowKin.Engine.Storage;

namespace FlowKin.Engine;

/// <summary>Copies an artifact to where people look for it.</summary>
public static class Results
{
    /// <summary>
    /// Replaces the folder as a whole, unless it already holds these files. What the user added or edited is carried
    /// over, into set-aside-N/ if a new result has taken its name.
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
        var draft = Sibling(destination, "new");
        var previous = Sibling(destination, "old");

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
        var setAside = Directory.Exists(destination) ? UserAdditions.CarryOver(previous, destination) : [];
        HeldFiles.Swap(draft, destination, aside: previous);
        return [.. setAside, .. UserAdditions.CarryOver(previous, destination)];
    }

    /// <exception cref="InputException">A newer FlowKin published this folder.</exception>
    public static void RefuseIfNewer(string folder) =>
        FormatVersion.RefuseIfNewer(Path.Combine(folder, PublishedFiles.FileName));

    /// <summary>Reads a published file that has a "format" field.</summary>
    public static T ReadJson<T>(string path)
    {
        var format = FormatVersion.RefuseIfNewer(path);
        if (format is null)
        {
            throw new InputException($"{path} is damaged, or not FlowKin's");
        }

        return Formats.JsonFormat.Read<T>(path);
    }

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
        var folders = Folder.Leaves(destination).Select(leaf => Path.GetDirectoryName(leaf.Entry.FullName)!);
        foreach (var folder in folders.Distinct())
        {
            var probe = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
            File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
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
}
