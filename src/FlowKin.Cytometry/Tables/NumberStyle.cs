using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cytometry;

/// <summary>How a table writes its numbers: with a decimal point or a comma, and perhaps with grouped digits.</summary>
internal sealed partial class NumberStyle(char decimalMark)
{
    private static readonly NumberStyle Point = new('.');
    private static readonly NumberStyle Comma = new(',');

    private readonly NumberFormatInfo _format = new()
    {
        NumberDecimalSeparator = $"{decimalMark}",
        NumberGroupSeparator = decimalMark == '.' ? "," : ".",
    };

    public static bool IsMissing(string cell) =>
        cell.Length == 0
        || cell.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "NONE" or "-" or "INF" or "-INF";

    public static bool IsNumber(string cell) =>
        !IsMissing(cell) && (Point.TryParse(cell, out _) || Comma.TryParse(cell, out _));

    public static bool ReadsTwoWays(string cell) =>
        Point.TryParse(cell, out var byPoint) && Comma.TryParse(cell, out var byComma) && byPoint != byComma;

    /// <summary>The one reading that fits all of these numbers.</summary>
    /// <param name="pointIsUsual">Whether the delimiter is one that goes with decimal points.</param>
    public static NumberStyle Of(IReadOnlyList<string> numbers, bool pointIsUsual)
    {
        var readByPoint = numbers.Count(cell => Point.TryParse(cell, out _));
        var readByComma = numbers.Count(cell => Comma.TryParse(cell, out _));
        if (readByPoint != readByComma)
        {
            return readByPoint > readByComma ? Point : Comma;
        }

        bool HasDoubtfulMark(string cell) =>
            cell.Contains(',', StringComparison.Ordinal)
            || (!pointIsUsual && cell.Contains('.', StringComparison.Ordinal));
        var doubtful = numbers.FirstOrDefault(HasDoubtfulMark);
        CytometryException.Require(
            doubtful is null,
            $"'{doubtful}' could hold a decimal mark or a thousands separator, and no other value tells which. "
                + "Export the table without thousands separators, or with more decimals."
        );
        return Point;
    }

    public bool TryParse(ReadOnlySpan<char> cell, out double value)
    {
        if (double.TryParse(cell, NumberStyles.Float, _format, out value))
        {
            return true;
        }

        var text = cell.Trim().ToString().Replace('−', '-');
        if (Grouped().Match(text) is { Success: true } match && match.Groups["mark"].Value[0] != decimalMark)
        {
            text = text.Replace(match.Groups["mark"].Value, "", StringComparison.Ordinal);
        }

        return double.TryParse(text, NumberStyles.Float, _format, out value);
    }

    [GeneratedRegex(
        @"^[-+]?[1-9][0-9]{0,2}(?<mark>[.,'’ \u00A0\u202F])([0-9]{2,3}\k<mark>)*[0-9]{3}((?!\k<mark>)[.,][0-9]+)?$",
        RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Grouped();
}
