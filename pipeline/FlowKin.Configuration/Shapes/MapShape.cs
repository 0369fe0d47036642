using System.Collections;
using System.Globalization;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>
/// A dictionary whose keys the user chooses. It is sorted, so their order in the file cannot change a result.
/// </summary>
internal sealed record MapShape(Type ElementType, Shape Element, Interval Length) : SectionShape
{
    public override string Name => $"map of {Element.Name}";

    public override string Allowed =>
        $"a map{Length.AsCountOf("entry", "entries")}, each a name with {Element.Allowed}";

    public override Shape Child(string key) => Element;

    public override IEnumerable<KeyValuePair<string, object?>> Entries(object value)
    {
        var dictionary = (IDictionary)value;
        return dictionary
            .Keys.Cast<string>()
            .Order(StringComparer.Ordinal)
            .Select(name => KeyValuePair.Create(name, dictionary[name]));
    }

    public override object BindDefault(object fallback, Origin origin)
    {
        var bound = Create();
        foreach (var (name, value) in Entries(fallback))
        {
            bound[name] = value is null ? null : Element.BindDefault(value, origin);
        }

        return bound;
    }

    protected override object BindEntries(MapNode map, string key, object? fallback)
    {
        var bound = map.IsPatch && fallback is not null ? (IDictionary)BindDefault(fallback, map.Origin) : Create();
        foreach (var (name, node) in map.Entries)
        {
            bound[name] = Element.Bind(node, Join(key, name), bound[name]);
        }

        if (!Length.Contains(bound.Count))
        {
            var problem = string.Create(CultureInfo.InvariantCulture, $"the number of entries is {bound.Count}");
            throw Refusal(map, key, problem);
        }

        return bound;
    }

    private IDictionary Create()
    {
        var type = typeof(SortedDictionary<,>).MakeGenericType(typeof(string), ElementType);
        return (IDictionary)Activator.CreateInstance(type, StringComparer.Ordinal)!;
    }
}
