using System.Text.Json.Serialization;

namespace FlowKin.Engine;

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
