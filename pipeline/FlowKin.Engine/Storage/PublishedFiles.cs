using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Storage;

/// <summary>What we put in a results folder. Anything else there is the user's.</summary>
/// <param name="Files">Content hashes by relative path.</param>
/// <param name="Needs">The keys of all the artifacts behind them, which a clean-up keeps.</param>
internal sealed record PublishedFiles(int Format, IReadOnlyDictionary<string, string> Files, IReadOnlyList<string> Needs)
{
    public const string FileName = ".published.json";

    public string Hash() => ContentHash.OfParts([FormattableString.Invariant($"{Format}"), ContentHash.OfEntries(Files), .. Needs]);

    public static PublishedFiles? Read(string folder) => RecordFile.Read(Path.Combine(folder, FileName), RecordJson.Default.PublishedFiles);

    public static IReadOnlyDictionary<string, string> In(string folder) => Read(folder)?.Files ?? new Dictionary<string, string>();
}
