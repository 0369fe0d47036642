using FlowKin.Engine;

namespace FlowKin.Stages.Stored;

/// <summary>How a task names inputs of which it has several.</summary>
internal static class Roles
{
    public static string Numbered(string role, int index) => FormattableString.Invariant($"{role} {index + 1}");

    /// <summary>The prefix of the inputs that belong to one sample.</summary>
    public static string Of(string sample) => $"{sample}: ";

    public static IReadOnlyList<Artifact> Each(this TaskContext context, string role) =>
        [.. Enumerable.Range(0, context.Roles.Count).Select(index => Numbered(role, index)).TakeWhile(context.HasInput).Select(context.Input)];
}
