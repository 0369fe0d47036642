using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>A string, or a <see cref="PathValue"/>.</summary>
internal sealed record TextShape(bool IsPath, Interval Length) : ScalarShape
{
    public override string Name => IsPath ? "path" : "text";

    public override string Allowed => (IsPath ? "a path" : "text") + Length.AsCountOf("character", "characters");

    /// <summary>Adds quotes only where YAML might read the text as something else.</summary>
    public static string ToYaml(string text)
    {
        var isSafeWithoutQuotes =
            text.Length > 0
            && text == text.Trim()
            && text[0] != '-'
            && !text.Equals("null", StringComparison.OrdinalIgnoreCase)
            && text.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '.' or '_' or '-' or '/');
        return isSafeWithoutQuotes ? text : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
    }

    public override object BindDefault(object fallback, Origin origin) =>
        fallback is PathValue { BaseFolder: null } path ? path with { BaseFolder = origin.Folder } : fallback;

    protected override object Parse(ScalarNode node, string key)
    {
        var text = node.Text.TrimEnd('\n');
        if (text.Any(char.IsControl))
        {
            const string Problem =
                "the text has a line break or a control character "
                + "(between double quotes, a backslash starts one; use single quotes)";
            throw Refusal(node, key, Problem);
        }

        if (!Length.Contains(text.Length) || (IsPath && text.Length == 0))
        {
            throw WrongKind(node, key);
        }

        return IsPath ? new PathValue(text) { BaseFolder = node.Origin.Folder } : text;
    }

    protected override string FormatValue(object value) => ToYaml(value.ToString()!);
}
