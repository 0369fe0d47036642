using FlowKin.Engine;

namespace FlowKin.Stages;

/// <summary>A folder under results/, and the task whose artifact fills it.</summary>
public sealed class ResultFolder
{
    private readonly Func<Artifact, Digest> _describe;

    internal ResultFolder(string name, TaskNode task, Func<Artifact, Digest> describe)
    {
        Name = name;
        Task = task;
        _describe = describe;
    }

    public string Name { get; }

    public TaskNode Task { get; }

    /// <summary>If there are any, the folder is published only when one of them fails.</summary>
    public IReadOnlyList<TaskNode> OnFailureOf { get; internal init; } = [];

    public Digest Describe(Artifact artifact) => _describe(artifact);
}

/// <summary>A result in a few lines, for a terminal.</summary>
public sealed record Digest(
    string Title,
    IReadOnlyList<string> Lead,
    IReadOnlyList<string> Headings,
    IReadOnlyList<IReadOnlyList<string>> Rows,
    IReadOnlyList<string> Warnings
);
