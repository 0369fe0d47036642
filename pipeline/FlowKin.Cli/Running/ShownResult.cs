using System.Text.Json.Serialization;
using FlowKin.Stages;

namespace FlowKin.Cli.Running;

/// <summary>What a run prints of one results folder.</summary>
internal sealed partial record ShownResult(Digest Digest, string Folder, IReadOnlyList<string> Files)
{
    public void Write(Terminal terminal)
    {
        RunSummary.WriteDigest(Digest, terminal);
        RunSummary.WriteFiles(Folder, Files, terminal);
    }

    /// <summary>Generated at compile time, because reflection would dominate a run in which nothing changed.</summary>
    [JsonSerializable(typeof(List<ShownResult>))]
    internal sealed partial class Json : JsonSerializerContext;
}
