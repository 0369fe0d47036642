using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>A shape that is written as keys and values.</summary>
internal abstract record SectionShape : Shape
{
    public abstract IEnumerable<KeyValuePair<string, object?>> Entries(object value);

    // A heading whose lines are all commented out is null to YAML, but the user sees an empty section.
    protected sealed override object BindValue(Node node, string key, object? fallback) => node switch
    {
        MapNode map => BindEntries(map, key, fallback),
        { IsNull: true } => BindEntries(MapNode.Empty(node.Origin), key, fallback),
        ScalarNode scalar when scalar.Text.Contains(':', StringComparison.Ordinal) =>
            throw Refusal(node, key, $"found {node.Summary} (put a space after a key's colon)"),
        _ => throw WrongKind(node, key),
    };

    protected abstract object BindEntries(MapNode map, string key, object? fallback);

    protected sealed override string FormatValue(object value) =>
        $"{{{string.Join(", ", Entries(value).Select(entry => $"{TextShape.ToYaml(entry.Key)}: {Child(entry.Key)!.Format(entry.Value)}"))}}}";
}
