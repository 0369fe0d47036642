using System.Reflection;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>A record with a parameterless constructor, whose <c>init</c> properties are the keys.</summary>
internal sealed record RecordShape(Type Type, IReadOnlyList<Field> Fields) : SectionShape
{
    public override string Name => "section";

    public override string Allowed => $"the keys {string.Join(", ", Keys)}";

    private IEnumerable<string> Keys => Fields.Select(each => each.Key);

    public static RecordShape Of(Type type)
    {
        if (type.GetConstructor(Type.EmptyTypes) is null || type.GetMethod("<Clone>$") is null)
        {
            throw new NotSupportedException(
                $"{type} cannot hold parameters: it is neither a supported value nor a record with init properties."
            );
        }

        var properties = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.SetMethod is { IsPublic: true })
            .OrderBy(property => property.MetadataToken);
        var declared = type.IsSubclassOf(typeof(OpenSection))
            ? ((OpenSection)Activator.CreateInstance(type)!).Keys()
            : [];
        return new RecordShape(type, [.. properties.Select(Field.Of), .. declared.Select(Field.Of)]);
    }

    /// <summary>The parent's default for this section if it has one, else the record's own defaults.</summary>
    public object Defaults(object? fallback) => fallback ?? Activator.CreateInstance(Type)!;

    public override Shape? Child(string key) => Fields.FirstOrDefault(field => field.Key == key)?.Shape;

    public override IEnumerable<KeyValuePair<string, object?>> Entries(object value) =>
        Fields.Select(field => KeyValuePair.Create(field.Key, field.ValueIn(value)));

    public override object BindDefault(object fallback, Origin origin) =>
        BindEntries(MapNode.Empty(origin), "", fallback);

    protected override object BindEntries(MapNode map, string key, object? fallback)
    {
        // A misspelt key comes first, as it is often the cause of a missing one.
        if (map.Entries.Keys.FirstOrDefault(name => Child(name) is null) is { } unknown)
        {
            throw Refusal(map.Entries[unknown], Join(key, unknown), $"unknown key{Hint(unknown)}");
        }

        // The copy that a 'with' expression makes: the default may be shared, and must not change.
        var record = Type.GetMethod("<Clone>$")!.Invoke(Defaults(fallback), parameters: null)!;
        foreach (var field in Fields)
        {
            var value = field.ValueIn(record);
            if (map.Entries.TryGetValue(field.Key, out var node))
            {
                field.SetIn(record, field.Shape.Bind(node, Join(key, field.Key), value));
            }
            else if (field.IsRequired(fallback))
            {
                throw map.Origin.Error(Join(key, field.Key), $"this key is required; expected {field.Shape.Allowed}");
            }
            else if (value is not null)
            {
                field.SetIn(record, field.Shape.BindDefault(value, map.Origin));
            }
        }

        return record;
    }

    private string Hint(string unknown) =>
        unknown.Contains(':', StringComparison.Ordinal)
            ? " (put a space after a key's colon)"
            : Spelling.Suggestion(unknown, Keys);
}
