using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cli.Starting;

/// <summary>Times for a folder's files, if they look like a time course.</summary>
internal static partial class TimeGuess
{
    private const int FewestTimes = 3;

    /// <summary>A plate that is read in one go is over sooner, and has no such pauses.</summary>
    private static readonly TimeSpan ShortestCourse = TimeSpan.FromHours(1),
        ShortestPause = TimeSpan.FromMinutes(8);

    /// <summary>Files whose names differ only in a time, such as t30 or 2h, and perhaps in a replicate's number after it.</summary>
    public static IEnumerable<ExperimentGuess.Group> FromNames(IEnumerable<SampleFile> files) =>
        from file in files
        let match = TimeInName().Matches(file.Stem).LastOrDefault()
        where match is not null
        group (File: file, Match: match) by Separators()
            .Replace(file.Stem.Remove(match.Index, match.Length), "_")
            .Trim('_') into same
        let numbers = same.Select(own => double.Parse(own.Match.Groups["number"].Value, CultureInfo.InvariantCulture))
            .ToArray()
        where numbers.Distinct().Count() >= FewestTimes && !IsCounting(numbers, same.First().Match)
        let bare = numbers.Max() > 24 ? "min" : "h"
        let timed = same.Zip(numbers, (own, number) =>
                (
                    own.File,
                    Number: number,
                    Unit: own.Match.Groups["unit"] is { Success: true } unit ? unit.Value.ToLowerInvariant() : bare
                )
            )
            .OrderBy(own => own.Number / (own.Unit[0] == 'm' ? 60 : 1))
            .ToArray()
        select new ExperimentGuess.Group(same.Key.Length > 0 ? same.Key : "course", [.. timed.Select(own => own.File)])
        {
            Times =
            [
                .. timed.Select(own =>
                    FormattableString.Invariant($"{own.Number} {(own.Unit[0] == 'm' ? "min" : "h")}")
                ),
            ],
        };

    /// <summary>Minutes since the first file was begun, by $DATE and $BTIM. None unless the files were measured in several sittings.</summary>
    public static IReadOnlyList<(SampleFile File, int Minutes)> FromClock(IReadOnlyList<SampleFile> files)
    {
        var starts = files.Select(file => (File: file, Day: DayOf(file), Clock: ClockOf(file))).ToArray();
        if (starts.Any(own => own.Clock is null))
        {
            return [];
        }

        // Some instruments give every file the day on which the run began. The longest pause of the 24 hours then precedes its start.
        TimeSpan[] clocks = [.. starts.Select(own => own.Clock!.Value).Order()];
        var opening = clocks
            .Zip(clocks.Prepend(clocks[^1] - TimeSpan.FromDays(1)), (clock, before) =>
                (Clock: clock, Pause: clock - before)
            )
            .MaxBy(own => own.Pause)
            .Clock;
        var dated = starts.All(own => own.Day is not null) && starts.DistinctBy(own => own.Day).Count() > 1;
        var moments = starts
            .Select(own =>
                (
                    own.File,
                    At: own.Clock!.Value
                        + TimeSpan.FromDays(
                            dated ? own.Day!.Value.DayNumber
                            : own.Clock < opening ? 1
                            : 0
                        )
                )
            )
            .OrderBy(own => own.At)
            .ToArray();
        var pauses = moments
            .Zip(moments.Skip(1), (first, second) => second.At - first.At)
            .Count(pause => pause >= ShortestPause);
        return moments[^1].At - moments[0].At >= ShortestCourse && pauses >= FewestTimes - 1
            ? [.. moments.Select(own => (own.File, (int)Math.Round((own.At - moments[0].At).TotalMinutes)))]
            : [];
    }

    /// <summary>T1, T2 and T3 are more likely tubes than hours.</summary>
    private static bool IsCounting(double[] numbers, Match match) =>
        !match.Groups["unit"].Success
        && numbers
            .Distinct()
            .Order()
            .SequenceEqual(Enumerable.Range(1, numbers.Distinct().Count()).Select(number => (double)number));

    private static DateOnly? DayOf(SampleFile file) =>
        DateOnly.TryParseExact(
            file.Metadata.Keywords.GetValueOrDefault("$DATE")?.Trim(),
            ["d-MMM-yyyy", "d-MMM-yy", "yyyy-MMM-d", "yyyy-M-d"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? day
            : null;

    /// <summary>Sixtieths or hundredths of a second may follow.</summary>
    private static TimeSpan? ClockOf(SampleFile file) =>
        TimeSpan.TryParseExact(
            string.Join(':', (file.Metadata.Keywords.GetValueOrDefault("$BTIM") ?? "").Trim().Split(':', '.').Take(3)),
            @"h\:m\:s",
            CultureInfo.InvariantCulture,
            out var clock
        )
            ? clock
            : null;

    [GeneratedRegex(
        @"(?<![a-z0-9.])(t[_=]?(?<number>[0-9]+(\.[0-9]+)?) ?(?<unit>min|hrs?|h)?|(?<number>[0-9]+(\.[0-9]+)?) ?(?<unit>min|hrs?|h))(?![a-z0-9])([ _-]+(r|rep)?[0-9]$)?",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex TimeInName();

    [GeneratedRegex("[ _-]+", RegexOptions.None, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Separators();
}
