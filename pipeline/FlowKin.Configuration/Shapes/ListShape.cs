using System.Collections;
using System.Globalization;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>An <see cref="IReadOnlyList{T}"/>. A lone scalar counts as a list of one.</summary>
internal sealed record ListShape(Type ElementType, Shape Element, Interval Length) : Shape
{
    public override string Name => $"list of {Element.Name}";

    public override string Allowed => $"a list{Length.AsCountOf("item", "items")}, each {Element.Allowed}";

    public override object BindDefault(object fallback, Origin origin)
    {
        var items = ((IEnumerable)fallback).Cast<object?>();
        var bound = items.Select(item => item is null ? null : Element.BindDefault(item, origin));
        return ToList([.. bound]);
    }

    protected override object BindValue(Node node, string key, object? fallback)
    {
        var items = node switch
        {
            ListNode list => BindItems(list, key),
            ScalarNode { IsNull: false } when Element is ScalarShape => [Element.Bind(node, key, fallback: null)],
            _ => throw WrongKind(node, key),
        };
        if (!Length.Contains(items.Length))
        {
            var problem = string.Create(CultureInfo.InvariantCulture, $"the list's length is {items.Length}");
            throw Refusal(node, key, problem);
        }

        return ToList(items);
    }

    protected override string FormatValue(object value)
    {
        var items = ((IEnumerable)value).Cast<object?>().Select(Element.Format);
        return $"[{string.Join(", ", items)}]";
    }

    private object?[] BindItems(ListNode list, string key)
    {
        var items = new object?[list.Items.Count];
        for (var index = 0; index < items.Length; index++)
        {
            var itemKey = Join(key, index.ToString(CultureInfo.InvariantCulture));
            items[index] = Element.Bind(list.Items[index], itemKey, fallback: null);
        }

        return items;
    }

    private Array ToList(object?[] items)
    {
        var typed = Array.CreateInstance(ElementType, items.Length);
        items.CopyTo(typed, 0);
        return typed;
    }
}
