using System.Globalization;

namespace FlowKin.Reporting;

/// <summary>Numbers as they are set in a figure, whatever the locale.</summary>
public static class Numerals
{
    /// <summary>Rounds to significant digits: 0.0533, 1,500 or 2.5×10⁶.</summary>
    public static Label Significant(double value, int digits = 3)
    {
        if (!double.IsFinite(value))
        {
            return "n/a";
        }

        string[] parts = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture).Split('E');
        double mantissa = double.Parse(parts[0], CultureInfo.InvariantCulture);
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        return exponent is > -5 and < 5
            ? Plain(mantissa * Math.Pow(10, exponent))
            : $"{Plain(mantissa)}×" + PowerOfTen(exponent);
    }

    public static string Fixed(double value, int decimals) =>
        double.IsFinite(value) ? value.ToString($"N{decimals}", CultureInfo.InvariantCulture).Replace('-', '−') : "n/a";

    internal static Label PowerOfTen(int exponent) => Label.Superscript("10", Plain(exponent));

    // Adding zero turns a negative zero positive.
    private static string Plain(double value) =>
        (value + 0.0).ToString("#,0.##############", CultureInfo.InvariantCulture).Replace('-', '−');
}
