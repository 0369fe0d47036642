using YamlDotNet.Core.Events;

namespace FlowKin.Configuration.Yaml;

/// <summary>Names the slips that YAML would misread, or would report in terms of its own grammar.</summary>
internal static class TypingSlips
{
    public const string Tab = "the line is indented with a tab; YAML allows only spaces there";

    private const string HardSpace =
        "the line has a no-break space, as text pasted from a web page may; retype it as an ordinary space";

    public static bool IsBlankOrComment(string line) => line.TrimStart() is "" or ['#', ..];

    public static bool IsIndentedWithTab(string line) => line.TrimStart(' ') is ['\t', ..] && !IsBlankOrComment(line);

    /// <summary>The likely cause of a syntax error on a line.</summary>
    public static string? InBrokenLine(string line) =>
        line switch
        {
            ['`', '`', '`', ..] => "the line is a Markdown code fence; remove it",
            _ when line.TrimStart() is ['#', ..] => null,
            _ when IsIndentedWithTab(line) => Tab,
            _ when line.Contains('\u00A0', StringComparison.Ordinal) => HardSpace,
            _ when line.Contains('"', StringComparison.Ordinal) && line.Contains('\\', StringComparison.Ordinal) =>
                "a backslash between double quotes starts an escape; put a Windows path in single quotes",
            _ => null,
        };

    public static string? InScalar(Scalar scalar)
    {
        if (!scalar.IsPlainImplicit)
        {
            return null;
        }

        var text = scalar.Value;
        return text switch
        {
            ['\u201C' or '\u201E' or '\u2018', ..] => $"{text} has typographic quotes; use straight ones, or none",
            ['\u00A0', ..] or [.., '\u00A0'] => HardSpace,
            _ when text.Contains(":\u00A0", StringComparison.Ordinal) => HardSpace,
            _ => null,
        };
    }

    /// <summary>Whether only a comma parts two runs of digits, which YAML reads as two values.</summary>
    public static bool AreJoinedByComma(ParsingEvent? first, ParsingEvent? second) =>
        first is Scalar { IsPlainImplicit: true, Value: [.., >= '0' and <= '9'] } left
        && second is Scalar { IsPlainImplicit: true, Value: [>= '0' and <= '9', ..] } right
        && left.End.Index + 1 == right.Start.Index
        && left.Value.TrimStart('-', '+').All(char.IsAsciiDigit);

    public static string Comma(Scalar first, Scalar second) =>
        $"'{first.Value},{second.Value}' seems to have a decimal comma or a thousands separator; "
        + "write numbers as 0.5 and 1500, and put a space after each comma between values";
}
