using System.Collections;
using System.Globalization;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>An <see cref="IReadOnlyList{T}"/>. A lone scalar counts as a list of one.</summary>
internal sealed record ListShape(Type ElementType, Shape Element, Interval Length) : Shape
{
    public override string Name => $"list of {Element.Name}";

    public override string Allowed => $"a list{Length.AsCountOf("item", "items")}, each {Element.Allowed}";

    public override object BindDefault(object fallback, Origin origin) =>
        ToList([
            .. ((IEnumerable)fallback)
                .Cast<object?>()
                .Select(item => item is null ? null : Element.BindDefault(item, origin)),
        ]);

    protected override object BindValue(Node node, string key, object? fallback)
    {
        object?[] items = node switch
        {
            ListNode list =>
            [
                .. list.Items.Select(
                    (item, index) => Element.Bind(item, Join(key, index.ToString(CultureInfo.InvariantCulture)), null)
                ),
            ],
            ScalarNode { IsNull: false } when Element is ScalarShape => [Element.Bind(node, key, null)],
            _ => throw WrongKind(node, key),
        };
        return Length.Contains(items.Length)
            ? ToList(items)
            : throw Refusal(
                node,
                key,
                string.Create(CultureInfo.InvariantCulture, $"the list's length is {items.Length}")
            );
    }

    protected override string FormatValue(object value) =>
        $"[{string.Join(", ", ((IEnumerable)value).Cast<object?>().Select(Element.Format))}]";

    private Array ToList(object?[] items)
    {
        var typed = Array.CreateInstance(ElementType, items.Length);
        items.CopyTo(typed, 0);
        return typed;
    }
}
