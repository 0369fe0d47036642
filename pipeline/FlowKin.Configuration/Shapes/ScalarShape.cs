using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

internal abstract record ScalarShape : Shape
{
    protected sealed override object BindValue(Node node, string key, object? fallback) =>
        node is ScalarNode { IsNull: false } scalar ? Parse(scalar, key) : throw WrongKind(node, key);

    protected abstract object Parse(ScalarNode node, string key);
}
