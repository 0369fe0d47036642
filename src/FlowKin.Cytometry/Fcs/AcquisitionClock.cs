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
            channels.FirstOrDefault(channel => name.IsMatch(channel.Name))
            ?? channels.FirstOrDefault(channel => name.IsMatch(channel.Label ?? ""));

        if (Named(LowWord()) is { } low)
        {
            return new AcquisitionClock(low, High: Named(HighWord()));
        }

        return Named(Whole()) is { } whole ? new AcquisitionClock(whole, High: null) : null;
    }

    /// <summary>
    /// Carries a clock on where it started again from zero. Times that step back in other ways are left as they are.
    /// </summary>
    public static double[] Continued(double[] ticks)
    {
        var finite = ticks.Where(double.IsFinite).DefaultIfEmpty();
        var span = finite.Max() - finite.Min();
        var stepsBack = ticks.Zip(ticks.Skip(1), (earlier, later) => earlier - later);
        var falls = stepsBack.Where(fall => fall > 0.01 * span).ToArray();
        var restarts = falls.Count(fall => fall > span / 2);
        if (falls.Length == 0 || restarts < 0.75 * falls.Length)
        {
            return ticks;
        }

        var continued = new double[ticks.Length];
        var turns = 0;
        for (var row = 0; row < ticks.Length; row++)
        {
            if (row > 0 && ticks[row - 1] - ticks[row] > span / 2)
            {
                turns++;
            }

            continued[row] = ticks[row] + (turns * (span + 1));
        }

        return continued;
    }

    /// <param name="read">Gives a channel's stored values.</param>
    public double[] Ticks(Func<FcsChannel, double[]> read)
    {
        if (High is null)
        {
            return Continued(read(Low));
        }

        var ticksPerTurn = Low.Mask + 1.0;
        var joined = read(High).Zip(read(Low), (high, low) => (high * ticksPerTurn) + low);
        return Continued([.. joined]);
    }

    [GeneratedRegex(
        @"^\s*((Event|Acq(uisition)?)[ _.]?)?(Time([ _.]?Stamp)?|HDR[-.]T)"
            + @"([ _.-]*([(\[].*[)\]]|A|H|Lin|m?s|sec|ticks))?\s*$",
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
