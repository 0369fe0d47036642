namespace FlowKin.Engine.Scheduling;

/// <summary>An input that exists: either a whole artifact or a file.</summary>
internal sealed record ResolvedInput(string Hash, Artifact? Artifact, string? File);
