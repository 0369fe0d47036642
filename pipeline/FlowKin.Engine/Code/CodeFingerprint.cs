namespace FlowKin.Engine.Code;

/// <param name="Code">By assembly, the hash of the reached types.</param>
/// <param name="Libraries">Versions of the third-party assemblies that they use.</param>
/// <param name="Builds">The module version id of each file consulted. While these hold, so does the fingerprint.</param>
internal sealed record CodeFingerprint(
    IReadOnlyDictionary<string, string> Code,
    IReadOnlyDictionary<string, string> Libraries,
    IReadOnlyDictionary<string, string> Builds);
