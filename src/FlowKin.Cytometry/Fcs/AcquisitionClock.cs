using System.Text.RegularExpressions;

namespace FlowKin.Cytometry;

/// <summary>The channels that say when an event was measured.</summary>
/// <param name="High">The upper word of a clock that is split over two channels.</param>
internal sealed partial record AcquisitionClock(FcsChannel Low, FcsChannel? High)
{
    /// <summary>Null without a time channel.</summary>
    public static AcquisitionClock? Of(IReadOnlyList<FcsChannel> channels)
    {
        FcsChannel? Named(Regex name) =>
            channels.FirstOrDefault(own => name.IsMatch(own.Name))
            ?? channels.FirstOrDefault(own => name.IsMatch(own.Label ?? ""));
        return Named(LowWord()) is { } low ? new(low, Named(HighWord()))
            : Named(Whole()) is { } whole ? new(whole, null)
            : null;
    }

    /// <summary>Carries a clock on where it started again from zero. Times that step back in other ways are left as they are.</summary>
    public static double[] Continued(double[] ticks)
    {
        var span =
            ticks.Where(double.IsFinite).DefaultIfEmpty().Max() - ticks.Where(double.IsFinite).DefaultIfEmpty().Min();
        double[] falls =
        [
            .. ticks.Zip(ticks.Skip(1), (earlier, later) => earlier - later).Where(fall => fall > 0.01 * span),
        ];
        if (falls.Length == 0 || falls.Count(fall => fall > span / 2) < 0.75 * falls.Length)
        {
            return ticks;
        }

        var (continued, turns) = (new double[ticks.Length], 0);
        for (var row = 0; row < ticks.Length; row++)
        {
            turns += row > 0 && ticks[row - 1] - ticks[row] > span / 2 ? 1 : 0;
            continued[row] = ticks[row] + (turns * (span + 1));
        }

        return continued;
    }

    /// <param name="read">Gives a channel's stored values.</param>
    public double[] Ticks(Func<FcsChannel, double[]> read) =>
        Continued(
            High is null ? read(Low) : [.. read(High).Zip(read(Low), (high, low) => (high * (Low.Mask + 1.0)) + low)]
        );

    [GeneratedRegex(
        @"^\s*((Event|Acq(uisition)?)[ _.]?)?(Time([ _.]?Stamp)?|HDR[-.]T)([ _.-]*([(\[].*[)\]]|A|H|Lin|m?s|sec|ticks))?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Whole();

    [GeneratedRegex(
        "^(T|Time)[ _.-]?(LSW|Low?)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex LowWord();

    [GeneratedRegex(
        "^(T|Time)[ _.-]?(MSW|Hi(gh)?)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex HighWord();
}
