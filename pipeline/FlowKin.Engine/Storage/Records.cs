using System.Text.Json.Serialization;
using FlowKin.Engine.Code;
using FlowKin.Engine.Keys;
using FlowKin.Engine.Slurm;

namespace FlowKin.Engine.Storage;

/// <summary>It holds no time, host or task name, so whoever computes a key writes the same bytes.</summary>
/// <param name="Outputs">Content hashes by relative path.</param>
internal sealed record Manifest(int Format, string Key, Recipe Recipe, IReadOnlyDictionary<string, string> Outputs)
{
    public const string FileName = "manifest.json";
}

/// <summary>store/.last-run.json: what the latest successful run was asked, what it read, and what it left.</summary>
/// <param name="Request">A hash of the request and of the program.</param>
/// <param name="UserFiles">Content hashes by full path.</param>
/// <param name="Results">The hash of each results folder's record, by that folder's path under --out.</param>
internal sealed record LastRun(
    string Request,
    IReadOnlyDictionary<string, string> UserFiles,
    RunRecord Record,
    IReadOnlyDictionary<string, string> Results,
    string Answer
);

/// <summary>What we put in a results folder. Anything else there is the user's.</summary>
/// <param name="Files">Content hashes by relative path.</param>
/// <param name="Needs">The keys of all the artifacts behind them, which a clean-up keeps.</param>
internal sealed record PublishedFiles(
    int Format,
    IReadOnlyDictionary<string, string> Files,
    IReadOnlyList<string> Needs
)
{
    public const string FileName = ".published.json";

    public string Hash() =>
        ContentHash.OfParts([FormattableString.Invariant($"{Format}"), ContentHash.OfEntries(Files), .. Needs]);

    public static PublishedFiles? Read(string folder) =>
        RecordFile.Read(Path.Combine(folder, FileName), RecordJson.Default.PublishedFiles);

    public static IReadOnlyDictionary<string, string> In(string folder) =>
        Read(folder)?.Files ?? new Dictionary<string, string>();
}

/// <summary>Generated at compile time, because reflection would dominate a run in which nothing changed.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(Batch))]
[JsonSerializable(typeof(Batch.Fault))]
[JsonSerializable(typeof(Batch.Job))]
[JsonSerializable(typeof(CodeFingerprint))]
[JsonSerializable(typeof(FormatVersion))]
[JsonSerializable(typeof(LastRun))]
[JsonSerializable(typeof(LastUse))]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(PublishedFiles))]
[JsonSerializable(typeof(RunRecord))]
internal sealed partial class RecordJson : JsonSerializerContext;
