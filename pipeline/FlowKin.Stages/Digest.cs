namespace FlowKin.Stages;

/// <summary>A result in a few lines, for a terminal.</summary>
public sealed record Digest(
    string Title, IReadOnlyList<string> Lead, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows, IReadOnlyList<string> Warnings);
