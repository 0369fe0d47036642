using System.Globalization;

namespace FlowKin.Cytometry.Plates;

/// <summary>A number with the unit that its cell or its heading gives, if either does.</summary>
internal sealed record Measure(double Value, string Unit)
{
    private static readonly Dictionary<char, double> Prefixes = new()
    {
        ['p'] = 1e-12,
        ['n'] = 1e-9,
        ['u'] = 1e-6,
        ['m'] = 1e-3,
    };

    /// <summary>Null if the units differ by more than a prefix.</summary>
    public double? In(string unit)
    {
        if (Value == 0)
        {
            return 0;
        }

        var given = SplitPrefix(Unit);
        var wanted = SplitPrefix(unit);
        if (given.Base != wanted.Base)
        {
            return null;
        }

        // Fourteen digits drop the rounding error of the conversion.
        var converted = Value * given.Factor / wanted.Factor;
        return double.Parse(converted.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>Null unless the unit is one of time, or there is none.</summary>
    public double? Hours()
    {
        double? hoursPerUnit = Unit.ToUpperInvariant() switch
        {
            "" or "H" or "HR" or "HRS" or "HOUR" or "HOURS" => 1,
            "M" or "MIN" or "MINS" or "MINUTE" or "MINUTES" => 1 / 60.0,
            "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" => 1 / 3600.0,
            "D" or "DAY" or "DAYS" => 24,
            _ => null,
        };
        return Value * hoursPerUnit;
    }

    /// <summary>Only moles and grams take a prefix, as in mM and ng/ml.</summary>
    private static (double Factor, string Base) SplitPrefix(string unit)
    {
        var plain = unit.ToLowerInvariant()
            .Replace('µ', 'u')
            .Replace('μ', 'u')
            .Replace(" ", "", StringComparison.Ordinal);
        if (plain is [var prefix, 'm' or 'g', ..] && Prefixes.TryGetValue(prefix, out var factor))
        {
            return (factor, plain[1..]);
        }

        return (1, plain);
    }
}
