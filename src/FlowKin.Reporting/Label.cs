using System.Text;

namespace FlowKin.Reporting;

/// <summary>
/// Text on a figure. A string always stays literal, whoever wrote it: subscripts, superscripts and line breaks
/// come only from the methods here.
/// </summary>
public readonly record struct Label
{
    // Control characters mark the structure, since literal text is cleared of them.
    internal const char Lowered = '\u0001';
    internal const char Raised = '\u0002';
    internal const char Level = '\u0003';

    // OxyPlot reads "_{" and "^{" as markup, so it never sees a brace.
    internal const char Brace = '\u0004';

    private readonly string? _encoded;

    private Label(string encoded) => _encoded = encoded;

    public bool IsEmpty => Encoded.Length == 0;

    internal string Encoded => _encoded ?? "";

    public static implicit operator Label(string text) => new(Literal(text));

    public static Label operator +(Label left, Label right) => new(left.Encoded + right.Encoded);

    public static Label Subscript(string symbol, string index) =>
        new($"{Literal(symbol)}{Lowered}{Literal(index)}{Level}");

    public static Label Superscript(string symbol, string power) =>
        new($"{Literal(symbol)}{Raised}{Literal(power)}{Level}");

    /// <summary>Several lines, for the shapes of a schematic.</summary>
    public static Label Lines(params IEnumerable<Label> lines) =>
        new(string.Join('\n', lines.Select(line => line.Encoded)));

    /// <summary>The plain reading, such as <c>λ_act</c> or <c>10^3</c>.</summary>
    public override string ToString() =>
        new StringBuilder(Encoded)
            .Replace(Lowered, '_')
            .Replace(Raised, '^')
            .Replace($"{Level}", "")
            .Replace(Brace, '{')
            .Replace('\n', ' ')
            .ToString();

    internal static Label FromEncoded(string encoded) => new(encoded);

    // XML cannot hold control characters, lone surrogates (which runes replace) or the last two code points of a plane.
    private static string Literal(string text)
    {
        var literal = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool isForbidden = Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF;
            literal.Append(isForbidden ? " " : rune.ToString());
        }

        return literal.Replace('{', Brace).ToString();
    }
}
