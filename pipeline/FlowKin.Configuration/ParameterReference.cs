using FlowKin.Configuration.Shapes;

namespace FlowKin.Configuration;

/// <summary>Lists the keys of a parameter record, for the documentation.</summary>
public static class ParameterReference
{
    /// <summary>In the order of declaration, each section before its keys.</summary>
    public static IReadOnlyList<ParameterKey> Of<T>()
        where T : class => [.. KeysUnder("", RecordShape.Of(typeof(T)), fallback: null)];

    private static IEnumerable<ParameterKey> KeysUnder(string key, Shape shape, object? fallback) =>
        shape switch
        {
            RecordShape record => record.Fields.SelectMany(field =>
                Rows(key, field, record.Defaults(fallback), field.IsRequired(fallback))
            ),
            MapShape map => KeysUnder(Shape.Join(key, "<name>"), map.Element, fallback: null),
            ListShape list => KeysUnder(Shape.Join(key, "<index>"), list.Element, fallback: null),
            _ => [],
        };

    private static IEnumerable<ParameterKey> Rows(string parent, Field field, object defaults, bool required)
    {
        var key = Shape.Join(parent, field.Key);
        var value = required ? null : field.ValueIn(defaults);
        var shown = value is null || field.Shape is RecordShape ? null : field.Shape.Format(value);
        var row = new ParameterKey(
            key,
            field.Shape.Name,
            required,
            Default: shown,
            field.Shape.Allowed,
            field.Description
        );
        return KeysUnder(key, field.Shape, value).Prepend(row);
    }
}

/// <summary>One row of a reference table.</summary>
/// <param name="Key">Dotted, with &lt;name&gt; for an entry of a map and &lt;index&gt; for an item of a list.</param>
/// <param name="Default">As YAML. Null for a section, and where the key is required or unset by default.</param>
/// <param name="Allowed">In the words of the error messages.</param>
public sealed record ParameterKey(
    string Key,
    string Type,
    bool Required,
    string? Default,
    string Allowed,
    string Description
);
