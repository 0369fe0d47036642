using System.Text.Json.Serialization;

namespace FlowKin.Engine;

/// <summary>The content of run.json. Tasks are in the graph's order.</summary>
public sealed record RunRecord(IReadOnlyList<TaskRecord> Tasks);

/// <param name="Key">Null if the task's inputs never became known.</param>
/// <param name="Reason">Why it ran, or why it failed or was left out.</param>
public sealed record TaskRecord(
    string Stage,
    string Name,
    string? Key,
    TaskOutcome Status,
    string Reason,
    double Seconds
);

[JsonConverter(typeof(JsonStringEnumConverter<TaskOutcome>))]
public enum TaskOutcome
{
    [JsonStringEnumMemberName("ran")]
    Ran,

    [JsonStringEnumMemberName("cached")]
    Cached,

    [JsonStringEnumMemberName("failed")]
    Failed,

    /// <summary>A task that it needs failed.</summary>
    [JsonStringEnumMemberName("skipped")]
    Skipped,

    [JsonStringEnumMemberName("cancelled")]
    Cancelled,
}
