namespace FlowKin.Engine.Storage;

/// <summary>What we put in a results folder. Anything else there is the user's.</summary>
/// <param name="Files">Content hashes by relative path.</param>
internal sealed record PublishedFiles(int Format, IReadOnlyDictionary<string, string> Files)
{
    public const string FileName = ".published.json";

    public static IReadOnlyDictionary<string, string> In(string folder) =>
        RecordFile.Read(Path.Combine(folder, FileName), RecordJson.Default.PublishedFiles)?.Files ?? new Dictionary<string, string>();
}
