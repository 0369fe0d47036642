using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Storage;

/// <summary>The files that the user added to a results folder, or edited in it.</summary>
internal static class UserAdditions
{
    private const string SetAsideFolder = "set-aside";

    /// <summary>
    /// Moves them from the previous results, if any, into the new ones, and removes the previous folder.
    /// </summary>
    /// <returns>The full paths of those that were set aside, because a new result has taken their name.</returns>
    public static List<string> CarryOver(string previous, string destination)
    {
        if (!Directory.Exists(previous))
        {
            return [];
        }

        // Files that can keep their place go first, so that none is displaced by one that is being set aside.
        var additions = Find(previous, destination)
            .OrderBy(leaf => !IsFree(Path.Combine(destination, leaf.Relative)))
            .ToList();
        var setAside = new List<string>();
        foreach (var (relative, entry) in additions)
        {
            var target = Path.GetFullPath(Path.Combine(destination, relative));
            if (!IsFree(target))
            {
                target = FreePlaceAside(destination, relative);
                setAside.Add(target);
            }

            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            HeldFiles.Move(entry.FullName, target);
        }

        // The record goes last, so that after a kill it still tells our files from the user's.
        foreach (var (relative, entry) in Folder.Leaves(previous))
        {
            if (relative != PublishedFiles.FileName)
            {
                HeldFiles.Outwait(entry.Delete);
            }
        }

        Folder.Remove(previous);
        return setAside;
    }

    /// <summary>A file is ours if either publication lists it with the content that it has.</summary>
    private static IEnumerable<(string Relative, FileSystemInfo Entry)> Find(string previous, string destination)
    {
        var published = PublishedFiles.In(previous).Concat(PublishedFiles.In(destination));
        var hashesByPath = published.ToLookup(file => file.Key, file => file.Value);
        return Folder.Leaves(previous).Where(leaf => !IsOurs(leaf.Relative, leaf.Entry));

        bool IsOurs(string relative, FileSystemInfo entry)
        {
            if (relative == PublishedFiles.FileName)
            {
                return true;
            }

            return hashesByPath.Contains(relative)
                && entry.LinkTarget is null
                && hashesByPath[relative].Contains(ContentHash.OfFile(entry.FullName));
        }
    }

    private static string FreePlaceAside(string destination, string relative)
    {
        for (var number = 1; ; number++)
        {
            var place = Path.GetFullPath(Path.Combine(destination, $"{SetAsideFolder}-{number}", relative));
            if (IsFree(place))
            {
                return place;
            }
        }
    }

    /// <summary>Nothing is there, and no file stands where one of its folders must go.</summary>
    private static bool IsFree(string path)
    {
        if (Path.Exists(path))
        {
            return false;
        }

        var parent = Path.GetDirectoryName(path);
        return parent is not null && (Directory.Exists(parent) || IsFree(parent));
    }
}
