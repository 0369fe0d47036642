using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>
/// What a property accepts. Binding, the schema and the reference all read it, so they cannot disagree.
/// </summary>
internal abstract record Shape
{
    public bool IsNullable { get; init; }

    /// <summary>The type, as the documentation names it.</summary>
    public abstract string Name { get; }

    /// <summary>Completes the sentence "expected ...".</summary>
    public abstract string Allowed { get; }

    public static string Join(string parent, string key) => parent.Length == 0 ? key : $"{parent}.{key}";

    /// <summary>The shape under a key, or null if no such key is allowed.</summary>
    public virtual Shape? Child(string key) => null;

    /// <param name="fallback">The default, which supplies whatever a partly given section leaves out.</param>
    public object? Bind(Node node, string key, object? fallback) =>
        node.IsNull && IsNullable ? null : BindValue(node, key, fallback);

    /// <summary>The value of a key that was not given, in a section at <paramref name="origin"/>.</summary>
    public virtual object BindDefault(object fallback, Origin origin) => fallback;

    /// <summary>One line of YAML.</summary>
    public string Format(object? value) => value is null ? "null" : FormatValue(value);

    protected abstract object BindValue(Node node, string key, object? fallback);

    protected abstract string FormatValue(object value);

    protected ParameterException Refusal(Node node, string key, string problem) =>
        node.Origin.Error(key, $"{problem}; expected {Allowed}");

    protected ParameterException WrongKind(Node node, string key) => Refusal(node, key, $"found {node.Summary}");
}

internal abstract record ScalarShape : Shape
{
    protected sealed override object BindValue(Node node, string key, object? fallback) =>
        node is ScalarNode { IsNull: false } scalar ? Parse(scalar, key) : throw WrongKind(node, key);

    protected abstract object Parse(ScalarNode node, string key);
}

/// <summary>A shape that is written as keys and values.</summary>
internal abstract record SectionShape : Shape
{
    public abstract IEnumerable<KeyValuePair<string, object?>> Entries(object value);

    // A heading whose lines are all commented out is null to YAML, but the user sees an empty section.
    protected sealed override object BindValue(Node node, string key, object? fallback) =>
        node switch
        {
            MapNode map => BindEntries(map, key, fallback),
            { IsNull: true } => BindEntries(MapNode.Empty(node.Origin), key, fallback),
            ScalarNode scalar when scalar.Text.Contains(':', StringComparison.Ordinal) => throw Refusal(
                node,
                key,
                $"found {node.Summary} (put a space after a key's colon)"
            ),
            _ => throw WrongKind(node, key),
        };

    protected abstract object BindEntries(MapNode map, string key, object? fallback);

    protected sealed override string FormatValue(object value)
    {
        var entries = Entries(value).Select(entry => FormatEntry(entry.Key, entry.Value));
        return "{" + string.Join(", ", entries) + "}";
    }

    private string FormatEntry(string key, object? value) => $"{TextShape.ToYaml(key)}: {Child(key)!.Format(value)}";
}
