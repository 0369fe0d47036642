using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Storage;

/// <summary>It holds no time, host or task name, so whoever computes a key writes the same bytes.</summary>
/// <param name="Outputs">Content hashes by relative path.</param>
internal sealed record Manifest(int Format, string Key, Recipe Recipe, IReadOnlyDictionary<string, string> Outputs)
{
    public const string FileName = "manifest.json";
}
