namespace FlowKin.Configuration.Yaml;

internal sealed record MapNode(Origin Origin, IReadOnlyDictionary<string, Node> Entries) : Node(Origin)
{
    /// <summary>Made only to hold an override's key, so it adds to a default map and does not replace it.</summary>
    public bool IsPatch { get; init; }

    public override string Summary => "a section of keys";

    public static MapNode Empty(Origin origin) => new(origin, new Dictionary<string, Node>());
}
