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
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || !double.IsFinite(number))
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
            if (!decimal.IsInteger(exact))
            {
                throw Refusal(node, key, $"{node.Summary} has a fraction");
            }

            return Convert.ChangeType(exact, Type, CultureInfo.InvariantCulture);
        }
        catch (OverflowException)
        {
            var bits = Type == typeof(int) ? "32" : "64";
            throw Refusal(node, key, $"{node.Summary} does not fit in {bits} bits");
        }
    }

    private static string WhyNotANumber(string text)
    {
        var hasLetterOtherThanExponent = text.Any(letter => char.IsLetter(letter) && letter is not ('e' or 'E'));
        if (!text.Any(char.IsAsciiDigit) || hasLetterOtherThanExponent)
        {
            return "is not a number";
        }

        if (text.Contains(", ", StringComparison.Ordinal) || text.Contains(';', StringComparison.Ordinal))
        {
            return "is not one number (a list is written as [0.5, 2])";
        }

        if (text.Contains(',', StringComparison.Ordinal))
        {
            return "has a decimal comma or a thousands separator (write numbers as 0.5 and 1500)";
        }

        return "is not a plain finite number (write numbers as 0.5, 1500 and 1e-3)";
    }
}
