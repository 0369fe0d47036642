using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cytometry;

/// <summary>
/// Detector gains that instruments keep in keywords of their own, and that no reader takes out of the values.
/// </summary>
internal sealed partial class VendorGains
{
    private readonly Dictionary<int, double> _byNumber = [];
    private readonly Dictionary<string, double> _byDetector = new(StringComparer.OrdinalIgnoreCase);

    public VendorGains(TextSegment text)
    {
        var gainKeywords = text.Keywords.Keys.Where(key => key.EndsWith("GAIN", StringComparison.OrdinalIgnoreCase));
        foreach (var keyword in gainKeywords.Order(StringComparer.Ordinal))
        {
            var gain = text.Number(keyword) ?? 0;
            if (gain <= 0 || Keyword().Match(keyword) is not { Success: true } match)
            {
                continue;
            }

            var number = match.Groups["number"].Value;
            if (!match.Groups["detector"].Success)
            {
                _byNumber.TryAdd(int.Parse(number, CultureInfo.InvariantCulture), gain);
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
        var stated = OfNumber(channel.Index + 1) ?? OfDetector(channel.Name) ?? OfDetector(channel.Label);
        var removedByScaling = channel.Decades > 0 ? 1 : channel.Gain;
        return stated / removedByScaling;
    }

    private double? OfNumber(int number) => _byNumber.TryGetValue(number, out var gain) ? gain : null;

    private double? OfDetector(string? channelName)
    {
        if (channelName is null)
        {
            return null;
        }

        var detector = PulseMeasure().Replace(channelName, "");
        return _byDetector.TryGetValue(detector, out var gain) ? gain : null;
    }

    /// <summary>
    /// CytoFLEX numbers its detectors, as in CH3GAIN. Others number the channels, as in @P3GAIN and #P3VirtualGain.
    /// </summary>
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
