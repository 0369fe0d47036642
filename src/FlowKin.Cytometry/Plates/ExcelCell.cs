using System.Globalization;
using System.Text;

namespace FlowKin.Cytometry.Plates;

/// <summary>A workbook's cell as text, with what its number format adds: a percent sign, a unit, or zeros.</summary>
internal static class ExcelCell
{
    /// <summary>Stands for a formula whose value was never saved.</summary>
    public const string NoValue = "#NO-VALUE!";

    private static readonly string[] Errors =
    [
        "#N/A",
        "#NAME?",
        "#REF!",
        "#VALUE!",
        "#DIV/0!",
        "#NUM!",
        "#NULL!",
        "#SPILL!",
        "#CALC!",
        "#ERROR!",
        NoValue,
    ];

    public static bool IsError(string text) => Errors.Contains(text, StringComparer.OrdinalIgnoreCase);

    public static string TextOf(object? value, string? format) =>
        value switch
        {
            double number => Formatted(number, format ?? ""),
            int number => Formatted(number, format ?? ""),
            TimeSpan duration => Clock(duration),

            // A time of day is no length of time, and so stays text.
            DateTime time when format?.Contains("AM/PM", StringComparison.OrdinalIgnoreCase) == true => time.ToString(
                "h:mm tt",
                CultureInfo.InvariantCulture
            ),

            // Excel counts a time without a date from the day before 1900, or on old Macs from the start of 1904.
            DateTime { Year: < 1901 } time => Clock(
                time - new DateTime(1899, 12, 31, 0, 0, 0, DateTimeKind.Unspecified)
            ),
            DateTime { Year: 1904 } time => Clock(time - new DateTime(1904, 1, 1, 0, 0, 0, DateTimeKind.Unspecified)),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    private static string Clock(TimeSpan duration)
    {
        var seconds = (long)Math.Round(Math.Abs(duration.TotalSeconds));
        var sign = duration < TimeSpan.Zero ? "-" : "";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{sign}{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}"
        );
    }

    /// <summary>It keeps the digits that the format would round away.</summary>
    private static string Formatted(double number, string format)
    {
        var (before, digits, after) = PartsOf(format);
        var isPercent = digits.Contains('%', StringComparison.Ordinal);
        var text = (isPercent ? 100 * number : number).ToString("G15", CultureInfo.InvariantCulture);
        var point = digits.IndexOf('.', StringComparison.Ordinal);
        var fixedDecimals = point < 0 ? 0 : digits.Skip(point + 1).TakeWhile(digit => digit == '0').Count();
        var ownPoint = text.IndexOf('.', StringComparison.Ordinal);
        if (
            ownPoint >= 0
            && !text.Contains('E', StringComparison.Ordinal)
            && !digits.Contains('E', StringComparison.Ordinal)
        )
        {
            text = text.PadRight(ownPoint + 1 + fixedDecimals, '0');
        }

        return $"{before}{text}{(isPercent ? "%" : "")}{after}".Trim();
    }

    /// <summary>Of a format's first section: its codes for the number, and the words before and after them.</summary>
    private static (string Before, string Digits, string After) PartsOf(string format)
    {
        StringBuilder before = new();
        StringBuilder digits = new();
        StringBuilder after = new();
        format = format.Replace("General", "#", StringComparison.OrdinalIgnoreCase);
        for (var place = 0; place < format.Length && format[place] != ';'; place++)
        {
            var words = digits.Length == 0 ? before : after;
            var code = format[place];
            var closing = format.IndexOf(code == '[' ? ']' : '"', place + 1);
            if (code is '"' or '[' && closing >= 0)
            {
                words.Append(code == '"' ? format[(place + 1)..closing] : "");
                place = closing;
            }
            else if (code is '\\' or '_' or '*')
            {
                // The last two only pad the cell.
                place++;
                words.Append(code == '\\' && place < format.Length ? format[place] : "");
            }
            else
            {
                var isOfNumber =
                    "0#?.,%@".Contains(code, StringComparison.Ordinal)
                    || (code is 'E' or '+' or '-' or '/' && after.Length == 0);
                (isOfNumber ? digits : words).Append(code);
            }
        }

        return (before.ToString(), digits.ToString(), after.ToString());
    }
}
