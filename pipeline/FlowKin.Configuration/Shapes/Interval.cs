using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace FlowKin.Configuration.Shapes;

/// <summary>The allowed values of a number or a length. A null end is open.</summary>
internal sealed record Interval(
    double? Low = null,
    double? High = null,
    bool ExcludesLow = false,
    bool ExcludesHigh = false
)
{
    public static Interval Of(RangeAttribute? range) =>
        range is null
            ? new()
            : new(End(range.Minimum), End(range.Maximum), range.MinimumIsExclusive, range.MaximumIsExclusive);

    public bool Contains(double value)
    {
        var isTooLow = value < Low || (ExcludesLow && value == Low);
        var isTooHigh = value > High || (ExcludesHigh && value == High);
        return !isTooLow && !isTooHigh;
    }

    /// <summary>Words to follow "a number".</summary>
    public string AsRange()
    {
        var low = ExcludesLow ? $" above {Show(Low)}" : $" of at least {Show(Low)}";
        var high = ExcludesHigh ? $" below {Show(High)}" : $" up to {Show(High)}";
        return (Low, High) switch
        {
            (null, null) => "",
            (_, null) => low,
            (null, _) => high,
            _ when ExcludesLow || ExcludesHigh => $"{low} and{high}",
            _ => $" from {Show(Low)} to {Show(High)}",
        };
    }

    /// <summary>Words to follow "a list".</summary>
    public string AsCountOf(string singular, string plural)
    {
        var unit = (High ?? Low) == 1 ? singular : plural;
        return (Low, High) switch
        {
            (null, null) => "",
            (_, null) => $" of at least {Show(Low)} {unit}",
            (null, _) => $" of at most {Show(High)} {unit}",
            _ when Low == High => $" of {Show(Low)} {unit}",
            _ => $" of {Show(Low)} to {Show(High)} {unit}",
        };
    }

    // The attribute has no open end, so a type's extreme value stands for one.
    private static double? End(object end)
    {
        var value = Convert.ToDouble(end, CultureInfo.InvariantCulture);
        return value is int.MaxValue or int.MinValue || Math.Abs(value) >= long.MaxValue ? null : value;
    }

    private static string? Show(double? end) => end?.ToString(CultureInfo.InvariantCulture);
}
