using System.Text.RegularExpressions;

namespace FlowKin.Cytometry;

/// <summary>Detector gains that instruments keep in keywords of their own, and that no reader takes out of the values.</summary>
internal sealed partial class VendorGains
{
    private readonly Dictionary<int, double> _byNumber = [];
    private readonly Dictionary<string, double> _byDetector = new(StringComparer.OrdinalIgnoreCase);

    public VendorGains(TextSegment text)
    {
        foreach (
            var (keyword, value) in text
                .Keywords.Where(pair => pair.Key.EndsWith("GAIN", StringComparison.OrdinalIgnoreCase))
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
        )
        {
            if (
                TextSegment.ParseNumber(value) is not (> 0 and var gain)
                || Keyword().Match(keyword) is not { Success: true } match
            )
            {
                continue;
            }

            var number = match.Groups["number"].Value;
            if (!match.Groups["detector"].Success)
            {
                _byNumber.TryAdd(int.Parse(number, System.Globalization.CultureInfo.InvariantCulture), gain);
            }
            else if (text.Find($"CH{number}ID") is { } detector)
            {
                _byDetector.TryAdd(detector, gain);
            }
        }
    }

    /// <summary>What is left of the gain once the values are scaled. Null if the file gives none.</summary>
    public double? Of(FcsChannel channel)
    {
        double? OfDetector(string? name) =>
            name is not null && _byDetector.TryGetValue(PulseMeasure().Replace(name, ""), out var gain) ? gain : null;
        var stated = _byNumber.TryGetValue(channel.Index + 1, out var own)
            ? own
            : OfDetector(channel.Name) ?? OfDetector(channel.Label);
        return stated / (channel.Decades > 0 ? 1 : channel.Gain);
    }

    /// <summary>CytoFLEX numbers its detectors, as in CH3GAIN. Others number the channels, as in @P3GAIN and #P3VirtualGain.</summary>
    [GeneratedRegex(
        "(^|[^A-Z0-9])((?<detector>CH)|P)(?<number>[0-9]{1,5})[ _]?(Virtual|Detector)?GAIN$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Keyword();

    [GeneratedRegex(
        "[ _.-](A|H|W|Area|Height|Width)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex PulseMeasure();
}
