using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cli.Starting;

/// <param name="Minutes">Since the first file was begun.</param>
internal sealed record TimedFile(SampleFile File, int Minutes);

/// <summary>Times for a folder's files, if they look like a time course.</summary>
internal static partial class TimeGuess
{
    private const int FewestTimes = 3;

    // A plate that is read in one go is over sooner, and has no such pauses.
    private static readonly TimeSpan ShortestCourse = TimeSpan.FromHours(1);
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMinutes(8);

    private static readonly string[] DateFormats = ["d-MMM-yyyy", "d-MMM-yy", "yyyy-MMM-d", "yyyy-M-d"];

    private enum Unit
    {
        Minutes,
        Hours,
    }

    /// <summary>
    /// Files whose names differ only in a time, such as t30 or 2h, and perhaps in a replicate's number after it.
    /// </summary>
    public static List<ExperimentGuess.Group> FromNames(IEnumerable<SampleFile> files)
    {
        List<ExperimentGuess.Group> courses = [];
        var namedTimes = files.Select(ReadName).OfType<NamedTime>();
        foreach (var namesakes in namedTimes.GroupBy(time => time.RestOfName))
        {
            NamedTime[] times = [.. namesakes];
            if (LookLikeCourse(times))
            {
                courses.Add(Course(namesakes.Key.Length > 0 ? namesakes.Key : "course", times));
            }
        }

        return courses;
    }

    /// <summary>
    /// Minutes since the first file was begun, by the files' clocks. None unless the files were measured in several
    /// sittings.
    /// </summary>
    public static IReadOnlyList<TimedFile> FromClock(IReadOnlyList<SampleFile> files)
    {
        List<Start> starts = [];
        foreach (var file in files)
        {
            if (ClockOf(file) is not { } clock)
            {
                return [];
            }

            starts.Add(new Start(file, DayOf(file), clock));
        }

        var moments = InOrder(starts);
        var first = moments[0].At;
        var gaps = moments.Zip(moments.Skip(1), (earlier, later) => later.At - earlier.At);
        var sittings = 1 + gaps.Count(gap => gap >= ShortestPause);
        if (moments[^1].At - first < ShortestCourse || sittings < FewestTimes)
        {
            return [];
        }

        return
        [
            .. moments.Select(moment => new TimedFile(moment.File, (int)Math.Round((moment.At - first).TotalMinutes))),
        ];
    }

    /// <summary>Null if the file's name holds no time.</summary>
    private static NamedTime? ReadName(SampleFile file)
    {
        var match = TimeInName().Matches(file.Stem).LastOrDefault();
        if (match is null)
        {
            return null;
        }

        var withoutTime = file.Stem.Remove(match.Index, match.Length);
        var restOfName = Separators().Replace(withoutTime, "_").Trim('_');
        var number = double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
        Unit? unit = match.Groups["unit"].Value switch
        {
            "" => null,
            ['m' or 'M', ..] => Unit.Minutes,
            _ => Unit.Hours,
        };
        return new NamedTime(file, restOfName, number, unit);
    }

    private static bool LookLikeCourse(NamedTime[] times)
    {
        double[] numbers = [.. times.Select(time => time.Number).Distinct().Order()];

        // T1, T2 and T3 are more likely tubes than hours.
        var counting = Enumerable.Range(1, numbers.Length).Select(number => (double)number);
        var areTubeNumbers = times[0].StatedUnit is null && numbers.SequenceEqual(counting);
        return numbers.Length >= FewestTimes && !areTubeNumbers;
    }

    private static ExperimentGuess.Group Course(string name, NamedTime[] times)
    {
        var assumedUnit = times.Max(time => time.Number) > 24 ? Unit.Minutes : Unit.Hours;
        bool IsInMinutes(NamedTime time) => (time.StatedUnit ?? assumedUnit) == Unit.Minutes;
        double Hours(NamedTime time) => IsInMinutes(time) ? time.Number / 60 : time.Number;
        string Text(NamedTime time) =>
            FormattableString.Invariant($"{time.Number} {(IsInMinutes(time) ? "min" : "h")}");

        NamedTime[] ordered = [.. times.OrderBy(Hours)];
        return new ExperimentGuess.Group(name, [.. ordered.Select(time => time.File)])
        {
            Times = [.. ordered.Select(Text)],
        };
    }

    private static Moment[] InOrder(List<Start> starts)
    {
        var allHaveDates = starts.All(start => start.Day is not null);
        var datesDiffer = starts.DistinctBy(start => start.Day).Count() > 1;
        var openingClock = OpeningClock(starts);
        int DayNumber(Start start)
        {
            if (allHaveDates && datesDiffer)
            {
                return start.Day!.Value.DayNumber;
            }

            return start.Clock < openingClock ? 1 : 0;
        }

        var moments = starts.Select(start => new Moment(start.File, start.Clock + TimeSpan.FromDays(DayNumber(start))));
        return [.. moments.OrderBy(moment => moment.At)];
    }

    /// <summary>
    /// The time of day at which the run began. Some instruments give every file the day on which it began, so this is
    /// taken as the end of the longest pause in the 24 hours.
    /// </summary>
    private static TimeSpan OpeningClock(List<Start> starts)
    {
        TimeSpan[] clocks = [.. starts.Select(start => start.Clock).Order()];
        var previousClocks = clocks.Prepend(clocks[^1] - TimeSpan.FromDays(1));
        var pauses = clocks.Zip(previousClocks, (clock, previous) => (End: clock, Length: clock - previous));
        return pauses.MaxBy(pause => pause.Length).End;
    }

    private static DateOnly? DayOf(SampleFile file)
    {
        if (BeginningOf(file) is { } beginning)
        {
            return DateOnly.FromDateTime(beginning);
        }

        var text = file.Metadata.Keywords.GetValueOrDefault("$DATE")?.Trim();
        var isDate = DateOnly.TryParseExact(
            text,
            DateFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        );
        return isDate ? day : null;
    }

    /// <summary>FCS 3.2 has one keyword for the date and the time, which may name its zone.</summary>
    private static DateTime? BeginningOf(SampleFile file)
    {
        var text = file.Metadata.Keywords.GetValueOrDefault("$BEGINDATETIME");
        return DateTime.TryParse(
            text,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal,
            out var beginning
        )
            ? beginning
            : null;
    }

    /// <summary>Sixtieths or hundredths of a second may follow.</summary>
    private static TimeSpan? ClockOf(SampleFile file)
    {
        if (BeginningOf(file) is { } beginning)
        {
            return beginning.TimeOfDay;
        }

        var text = file.Metadata.Keywords.GetValueOrDefault("$BTIM") ?? "";
        var toTheSecond = string.Join(':', text.Trim().Split(':', '.').Take(3));
        return TimeSpan.TryParseExact(toTheSecond, @"h\:m\:s", CultureInfo.InvariantCulture, out var clock)
            ? clock
            : null;
    }

    [GeneratedRegex(
        "(?<![a-z0-9.])"
            + @"(t[_=]?(?<number>[0-9]+(\.[0-9]+)?) ?(?<unit>min|hrs?|h)?"
            + @"|(?<number>[0-9]+(\.[0-9]+)?) ?(?<unit>min|hrs?|h))"
            + "(?![a-z0-9])([ _-]+(r|rep)?[0-9]$)?",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex TimeInName();

    [GeneratedRegex("[ _-]+", RegexOptions.None, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Separators();

    /// <summary>A time as a file's name gives it.</summary>
    private sealed record NamedTime(SampleFile File, string RestOfName, double Number, Unit? StatedUnit);

    /// <summary>When a file was begun, as its keywords give it.</summary>
    private sealed record Start(SampleFile File, DateOnly? Day, TimeSpan Clock);

    /// <summary>When a file was begun, from an origin that all the files share.</summary>
    private sealed record Moment(SampleFile File, TimeSpan At);
}
