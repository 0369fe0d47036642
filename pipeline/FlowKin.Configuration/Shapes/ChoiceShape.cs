using System.Text.Json;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>The members of an enum, or some names, written in kebab-case.</summary>
internal sealed record ChoiceShape(IReadOnlyList<object> Members) : ScalarShape
{
    public IEnumerable<string> Names => Members.Select(FormatValue);

    public override string Name => "choice";

    public override string Allowed => $"one of {string.Join(", ", Names)}";

    protected override object Parse(ScalarNode node, string key) =>
        Members.FirstOrDefault(member => FormatValue(member).Equals(node.Text, StringComparison.OrdinalIgnoreCase))
        ?? throw Refusal(node, key, $"{node.Summary} is not a choice{Spelling.Suggestion(node.Text, Names)}");

    protected override string FormatValue(object value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()!);
}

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
