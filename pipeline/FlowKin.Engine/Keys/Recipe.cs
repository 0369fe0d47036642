using System.Globalization;

namespace FlowKin.Engine.Keys;

/// <summary>The ingredients of a key, and nothing else.</summary>
/// <param name="Work">The name of the work's type.</param>
/// <param name="Inputs">Content hashes by role.</param>
/// <param name="Code">By assembly, the hash of the types that the work can reach.</param>
/// <param name="Libraries">Versions of the third-party assemblies that those types use.</param>
/// <param name="Seed">Text, because many JSON readers round a 64-bit integer.</param>
internal sealed record Recipe(
    int Format,
    string Stage,
    string Work,
    IReadOnlyDictionary<string, string> Parameters,
    IReadOnlyDictionary<string, string> Inputs,
    IReadOnlyDictionary<string, string> Code,
    IReadOnlyDictionary<string, string> Libraries,
    string? Seed
)
{
    public string ComputeKey() =>
        ContentHash.OfParts(
            Format.ToString(CultureInfo.InvariantCulture),
            Stage,
            Work,
            ContentHash.OfEntries(Parameters),
            ContentHash.OfEntries(Inputs),
            ContentHash.OfEntries(Code),
            ContentHash.OfEntries(Libraries),
            Seed ?? ""
        );
}
