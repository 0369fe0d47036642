using FlowKin.Configuration.Shapes;

namespace FlowKin.Configuration;

/// <summary>Writes a parameter record out, for provenance.</summary>
public static class ParameterValues
{
    /// <summary>
    /// Every value, defaults included, as a dotted key and YAML that --set would accept. Paths are as written.
    /// </summary>
    public static IReadOnlyList<KeyValuePair<string, string>> Flatten(object record) =>
        [.. Flatten("", RecordShape.Of(record.GetType()), record)];

    private static IEnumerable<KeyValuePair<string, string>> Flatten(string key, Shape shape, object? value)
    {
        if (value is null || shape is not SectionShape section || !section.Entries(value).Any())
        {
            return [KeyValuePair.Create(key, shape.Format(value))];
        }

        var entries = section.Entries(value);
        return entries.SelectMany(entry => Flatten(Shape.Join(key, entry.Key), section.Child(entry.Key)!, entry.Value));
    }
}
