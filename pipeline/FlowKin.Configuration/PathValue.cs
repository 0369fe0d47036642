namespace FlowKin.Configuration;

/// <summary>A path as the user wrote it.</summary>
public sealed record PathValue(string Text)
{
    /// <summary>
    /// Where a relative path starts: the parameter file's folder, or the working directory if --set gave the path.
    /// Binding fills it in for a record's default, too.
    /// </summary>
    public string? BaseFolder { get; init; }

    /// <summary>Either slash separates folders, so that a file written on Windows runs on a cluster.</summary>
    public string FullPath
    {
        get
        {
            var path = ExpandHome(Text.Replace('\\', Path.DirectorySeparatorChar));
            return Path.GetFullPath(path, BaseFolder ?? Environment.CurrentDirectory);
        }
    }

    public override string ToString() => Text;

    // A shell leaves the tilde of KEY=~/data alone.
    private static string ExpandHome(string path) =>
        path is "~" or ['~', '/' or '\\', ..]
            ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + path[1..]
            : path;
}
