using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

/// <summary>A length of time that is written as h:mm or h:mm:ss.</summary>
internal static partial class ClockTime
{
    /// <summary>Null for any other text. Under a heading in minutes, 1:30 is a minute and a half.</summary>
    public static Measure? Parse(string text, string unitOfHeading)
    {
        var match = Pattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        double Part(string name) =>
            match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;

        var sign = match.Groups["sign"].Success ? -1 : 1;
        var value = sign * (Part("whole") + (Part("sixtieths") / 60) + (Part("seconds") / 3600));
        if (match.Groups["seconds"].Success)
        {
            return new Measure(value, "h");
        }

        var unitOfWhole = unitOfHeading.Split(':')[0].ToUpperInvariant() switch
        {
            "HH" => "h",
            "MM" => "min",
            var other => other,
        };
        var hoursPerWhole = new Measure(1, unitOfWhole).Hours();
        return hoursPerWhole is 1 or 1 / 60.0 ? new Measure(value, hoursPerWhole is 1 ? "h" : "min") : null;
    }

    [GeneratedRegex(
        @"^(?<sign>[-\u2212])?(?<whole>[0-9]{1,5}):(?<sixtieths>[0-5][0-9])(:(?<seconds>[0-5][0-9](\.[0-9]+)?))?( ?h)?$",
        RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Pattern();
}
