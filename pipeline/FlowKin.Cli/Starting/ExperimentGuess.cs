using System.Globalization;
using System.Text.RegularExpressions;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Plates;
using FlowKin.Engine;

namespace FlowKin.Cli.Starting;

/// <summary>What a folder of files seems to hold.</summary>
/// <param name="ControlReason">Why the control was taken for one.</param>
/// <param name="LeftOut">Each with its reason.</param>
internal sealed partial record ExperimentGuess(
    ChannelGuess Channels,
    ExperimentGuess.Group? Control,
    string ControlReason,
    IReadOnlyList<ExperimentGuess.Group> Conditions,
    IReadOnlyList<string> Beads,
    IReadOnlyList<string> LeftOut,
    int DataSets
)
{
    /// <summary>When each file was measured, if that looks like a course.</summary>
    public IReadOnlyList<(SampleFile File, int Minutes)> ByClock { get; init; } = [];

    /// <summary>Null if the folder has none.</summary>
    public SheetGuess? Sheet { get; init; }

    public bool ControlIsNamed { get; init; }

    /// <summary>Whether they are wells whose names do not say what is in them.</summary>
    public bool IsUnlabelledPlate() =>
        Conditions.SelectMany(group => group.Files).ToArray() is { Length: > 1 } files
        && files.All(file => file.Source.Well is not null)
        && 2
            * Conditions.Count(group =>
                SampleFile.SaysNothing(group.Name)
                || group.Files.Count == 1 && Well.RemovedFrom(group.Name) != group.Name
            )
            > Conditions.Count;

    public static ExperimentGuess Of(string folder)
    {
        List<string> leftOut = [];
        var listing = List(folder);
        var sheet = SheetGuess.Of(folder, listing);
        var files = ReadAll(folder, [.. listing.Except(sheet?.Files ?? [])], leftOut);
        var samples = files.FindAll(file => !BeadName().IsMatch($"{file.Source.Folder}/{file.Stem}"));
        void RequireTwo(int count) =>
            _ =
                count >= 2
                    ? 0
                    : throw new InputException(
                        $"{folder}: an experiment needs a control and a sample, as FCS, .csv, .tsv, .txt or .parquet files in the folder or below it, but {count} could be used{string.Concat(leftOut.Take(3).Select(reason => $"; {reason}"))}"
                    );
        RequireTwo(samples.Count);
        var channels = ChannelGuess.Of(
            samples.FindAll(file => sheet?.ListsAsSample(file.Source.File) == true) is { Count: > 1 } listed
                ? listed
                : samples
        );
        leftOut.AddRange(
            samples.Where(file => !channels.Suits(file)).Select(file => $"{file.Name}: it lacks the others' channels.")
        );
        files.RemoveAll(file => samples.Contains(file) && !channels.Suits(file));
        samples.RemoveAll(file => !channels.Suits(file));

        var signal = channels.Fluorescence;
        var usual = samples
            .Select(file => file.Channel(signal)!)
            .GroupBy(channel => (channel.Voltage, channel.DetectorGain))
            .MaxBy(same => same.Count())!
            .First();
        bool Comparable(SampleFile file) => file.Channel(signal)?.SettingAgainst(usual) is null;
        leftOut.AddRange(
            files
                .Where(file => !Comparable(file))
                .Select(file =>
                    file.Channel(signal)!.SettingAgainst(usual) is var (own, other)
                        ? $"{file.Name}: measured at {own}, not {other}. It needs beads of its own."
                        : ""
                )
        );
        Group[] courses = [.. TimeGuess.FromNames(samples.Where(Comparable))];
        var usable = samples.FindAll(file => Comparable(file) && !courses.Any(course => course.Files.Contains(file)));
        var groups = Distinct(
                Replicates(usable, signal).ToArray() is { Length: > 1 } grouped ? grouped : usable.Select(Alone)
            )
            .OrderBy(group => group.Median(signal))
            .ToList();
        RequireTwo(groups.Count + courses.Sum(course => course.Files.Count));

        // Whatever its name, a control is about as dim as the dimmest sample.
        var dimmest = samples.Where(Comparable).MinBy(file => file.Quartiles[signal][1])!;
        var called = groups.Find(group => ControlName().IsMatch($"{group.Files[0].Source.Folder}/{group.Name}"));
        var named = called?.Files.Any(file => file.LooksLike(dimmest, signal)) == true ? called : null;
        var control = named ?? (courses.Length > 0 ? null : groups[0]);
        var reason =
            named is not null ? "by its name"
            : called is not null ? $"it is the dimmest, and {called.Name} is too bright"
            : "it is the dimmest";
        return new(
            channels,
            control,
            reason,
            [
                .. groups
                    .Where(group => group != control)
                    .Concat(courses)
                    .OrderBy(group => group.Name, StringComparer.Ordinal),
            ],
            [.. files.Except(samples).Where(Comparable).Select(file => file.Name)],
            leftOut,
            files.Max(file => file.DataSets)
        )
        {
            ByClock = courses.Length > 0 ? [] : TimeGuess.FromClock([.. usable.Except(named?.Files ?? [])]),
            Sheet = sheet,
            ControlIsNamed = named is not null,
        };
    }

    private static IReadOnlyList<string> List(string folder)
    {
        try
        {
            return FolderListing.Files(folder);
        }
        catch (CytometryException error)
        {
            throw new InputException(error.Message, error);
        }
    }

    private static List<SampleFile> ReadAll(string folder, IReadOnlyList<string> listing, List<string> leftOut)
    {
        List<SampleFile> files = [];
        var sources = FolderListing.Acquisitions(folder, listing);
        foreach (var source in sources)
        {
            try
            {
                files.Add(SampleFile.Read(folder, source));
            }
            catch (CytometryException error)
            {
                leftOut.Add(
                    error.Message.Replace(Path.Combine(folder, source.File), source.File, StringComparison.Ordinal)
                );
            }
        }

        leftOut.AddRange(
            listing
                .Where(FolderListing.IsTable)
                .Except(sources.Select(source => source.File))
                .Select(file => $"{file}: a table among FCS files.")
        );
        return files;
    }

    /// <summary>Names that are the same, or differ only by an ending of 1, 2, 3… or a, b, c… with none missing; and whose cells look alike.</summary>
    private static IEnumerable<Group> Replicates(List<SampleFile> files, string signal) =>
        files
            .GroupBy(file => Replicate().Replace(file.Stem, ""))
            .SelectMany<IGrouping<string, SampleFile>, Group>(same =>
            {
                var numbers = same.Select(file => Replicate().Match(file.Stem).Groups["n"].Value)
                    .Select(end =>
                        end is [var letter] && char.IsLetter(letter) ? char.ToUpperInvariant(letter) - 'A' + 1
                        : int.TryParse(end, CultureInfo.InvariantCulture, out var number) ? number
                        : 0
                    );
                var (middle, oneName) = (
                    same.OrderBy(file => file.Quartiles[signal][1]).ElementAt(same.Count() / 2),
                    same.DistinctBy(file => file.Stem).Count() == 1
                );
                var areNumbered = oneName || numbers.Order().SequenceEqual(Enumerable.Range(1, same.Count()));
                return
                    same.Count() > 1
                    && areNumbered
                    && !SampleFile.SaysNothing(same.Key)
                    && same.All(file => file.LooksLike(middle, signal))
                    ? [new(oneName ? middle.Stem : same.Key, [.. same])]
                    : same.Select(Alone);
            });

    private static Group Alone(SampleFile file) => new(file.Stem, [file]);

    /// <summary>Those that share a name take their file's.</summary>
    private static IEnumerable<Group> Distinct(IEnumerable<Group> groups) =>
        groups
            .GroupBy(group => group.Name, StringComparer.Ordinal)
            .SelectMany(same =>
                same.Count() == 1 ? same : same.Select(group => group with { Name = group.Files[0].Name })
            );

    [GeneratedRegex("bead|calib|rainbow|mesf|mefl", RegexOptions.IgnoreCase, matchTimeoutMilliseconds: 1000)]
    private static partial Regex BeadName();

    [GeneratedRegex(
        "control|ctrl|blank|autofl|un(stained|stressed|treated|induced)|(^|[^a-z])(neg(ative)?|wt|no.?[a-z]fp)($|[^a-z])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex ControlName();

    [GeneratedRegex(
        "[ _-]+(r|rep|replicate)?[ _-]?(?<n>[0-9]{1,3}|[a-h])$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Replicate();

    internal sealed record Group(string Name, IReadOnlyList<SampleFile> Files)
    {
        /// <summary>Each file's, for a course.</summary>
        public IReadOnlyList<string>? Times { get; init; }

        public double Median(string channel) => Files.Average(file => file.Quartiles[channel][1]);
    }
}
