using System.Globalization;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>An int, long, ulong or finite double, read alike in every locale.</summary>
internal sealed record NumberShape(Type Type, Interval Range) : ScalarShape
{
    public bool IsWhole => Type != typeof(double);

    public override string Name => IsWhole ? "integer" : "number";

    public override string Allowed => (IsWhole ? "a whole number" : "a number") + Range.AsRange();

    protected override object Parse(ScalarNode node, string key)
    {
        // Word processors turn a hyphen into a true minus sign.
        var text = node.Text.Replace('\u2212', '-');
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || !double.IsFinite(number)
        )
        {
            throw Refusal(node, key, $"{node.Summary} {WhyNotANumber(text)}");
        }

        if (!Range.Contains(number))
        {
            throw Refusal(node, key, $"{node.Summary} is out of range");
        }

        return IsWhole ? ParseWhole(text, node, key) : number;
    }

    protected override string FormatValue(object value) => Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private object ParseWhole(string text, ScalarNode node, string key)
    {
        if (text is [.., '.', '0', '0', '0'])
        {
            throw Refusal(
                node,
                key,
                $"{node.Summary} may have a decimal point or a thousands separator (write only the digits)"
            );
        }

        try
        {
            // A decimal holds every 64-bit seed exactly, and still reads 1e6.
            var exact = decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
            return decimal.IsInteger(exact)
                ? Convert.ChangeType(exact, Type, CultureInfo.InvariantCulture)
                : throw Refusal(node, key, $"{node.Summary} has a fraction");
        }
        catch (OverflowException)
        {
            throw Refusal(node, key, $"{node.Summary} does not fit in {(Type == typeof(int) ? "32" : "64")} bits");
        }
    }

    private static string WhyNotANumber(string text) =>
        text switch
        {
            _ when !text.Any(char.IsAsciiDigit)
                    || text.Any(letter => char.IsLetter(letter) && letter is not ('e' or 'E')) => "is not a number",
            _ when text.Contains(", ", StringComparison.Ordinal) || text.Contains(';', StringComparison.Ordinal) =>
                "is not one number (a list is written as [0.5, 2])",
            _ when text.Contains(',', StringComparison.Ordinal) =>
                "has a decimal comma or a thousands separator (write numbers as 0.5 and 1500)",
            _ => "is not a plain finite number (write numbers as 0.5, 1500 and 1e-3)",
        };
}
