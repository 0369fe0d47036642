using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

internal sealed record SwitchShape : ScalarShape
{
    public override string Name => "boolean";

    public override string Allowed => "true or false";

    protected override object Parse(ScalarNode node, string key) => node.Text.ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "ON" => true,
        "FALSE" or "NO" or "OFF" => false,
        _ => throw WrongKind(node, key),
    };

    protected override string FormatValue(object value) => (bool)value ? "true" : "false";
}
