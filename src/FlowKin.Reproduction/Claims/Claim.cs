using System.Text.Json.Serialization;

namespace FlowKin.Reproduction;

/// <summary>An entry of claims.json. docs/paper.md defines each field.</summary>
internal sealed record Claim(
    string Id,
    [property: JsonPropertyName("claim")] string Text,
    string Paper,
    string Criterion
)
{
    public string Ours { get; init; } = "";

    public double? Value { get; init; }

    public bool? Holds { get; init; }

    public bool Synthetic { get; init; } = true;

    public string Reason { get; init; } = "";

    /// <param name="otherwise">The reason that is given if it does not hold.</param>
    public Claim Found(double value, string ours, bool holds, string otherwise) =>
        this with
        {
            Value = value,
            Ours = ours,
            Holds = holds,
            Reason = holds ? "" : otherwise,
        };

    public Claim Untestable(string reason) => this with { Holds = null, Reason = reason };
}
