using System.Text.Json;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>The members of an enum, or some names, written in kebab-case.</summary>
internal sealed record ChoiceShape(IReadOnlyList<object> Members) : ScalarShape
{
    /// <summary>A number may stand in place of a name, and is then kept as text.</summary>
    public NumberShape? OrNumber { get; init; }

    public IEnumerable<string> Names => Members.Select(FormatValue);

    public override string Name => OrNumber is null ? "choice" : "choice or number";

    public override string Allowed
    {
        get
        {
            var names = $"one of {string.Join(", ", Names)}";
            return OrNumber is null ? names : $"{names}, or {OrNumber.Allowed}";
        }
    }

    protected override object Parse(ScalarNode node, string key)
    {
        foreach (var member in Members)
        {
            if (FormatValue(member).Equals(node.Text, StringComparison.OrdinalIgnoreCase))
            {
                return member;
            }
        }

        if (OrNumber is not null && node.Text.Any(char.IsAsciiDigit))
        {
            var number = OrNumber.Bind(node, key, fallback: null);
            return OrNumber.Format(number);
        }

        throw Refusal(node, key, $"{node.Summary} is not a choice{Spelling.Suggestion(node.Text, Names)}");
    }

    protected override string FormatValue(object value) =>
        value as string ?? JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()!);
}

internal sealed record SwitchShape : ScalarShape
{
    public override string Name => "boolean";

    public override string Allowed => "true or false";

    protected override object Parse(ScalarNode node, string key) =>
        node.Text.ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" => true,
            "FALSE" or "NO" or "OFF" => false,
            _ => throw WrongKind(node, key),
        };

    protected override string FormatValue(object value) => (bool)value ? "true" : "false";
}
