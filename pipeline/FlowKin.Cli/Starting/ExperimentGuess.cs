using System.Globalization;
using System.Text.RegularExpressions;
using FlowKin.Cytometry;
using FlowKin.Engine;

namespace FlowKin.Cli.Starting;

/// <summary>What a folder of files seems to hold.</summary>
/// <param name="ControlReason">Why the control was taken for one.</param>
/// <param name="LeftOut">Each with its reason.</param>
internal sealed partial record ExperimentGuess(
    ChannelGuess Channels, ExperimentGuess.Group? Control, string ControlReason, IReadOnlyList<ExperimentGuess.Group> Conditions, IReadOnlyList<string> Beads, IReadOnlyList<string> LeftOut, int DataSets)
{
    /// <summary>When each file was measured, if that looks like a course.</summary>
    public IReadOnlyList<(SampleFile File, int Minutes)> ByClock { get; init; } = [];

    public static ExperimentGuess Of(string folder)
    {
        List<string> leftOut = [];
        var files = ReadAll(folder, leftOut);
        var samples = files.FindAll(file => !BeadName().IsMatch(file.Stem));
        void RequireTwo(int count) => _ = count >= 2 ? 0 : throw new InputException(
            $"{folder}: an experiment needs a control and a sample, as .fcs, .lmd, .csv, .tsv, .txt or .parquet files directly in the folder, but {count} could be used{string.Concat(leftOut.Take(3).Select(reason => $"; {reason}"))}");
        RequireTwo(samples.Count);

        var channels = ChannelGuess.Of(samples);
        leftOut.AddRange(samples.Where(file => !channels.Suits(file)).Select(file => $"{file.Name}: it lacks the others' channels."));
        files.RemoveAll(file => samples.Contains(file) && !channels.Suits(file));
        samples.RemoveAll(file => !channels.Suits(file));
        var voltage = samples.CountBy(file => file.VoltageOf(channels.Fluorescence) ?? -1).MaxBy(same => same.Value).Key;
        bool Comparable(SampleFile file) => voltage < 0 || Math.Abs((file.VoltageOf(channels.Fluorescence) ?? voltage) - voltage) <= 0.5;
        leftOut.AddRange(files.Where(file => !Comparable(file)).Select(file =>
            FormattableString.Invariant($"{file.Name}: measured at {file.VoltageOf(channels.Fluorescence)} V, not {voltage} V. It needs beads of its own.")));

        Group[] courses = [.. TimeGuess.FromNames(samples.Where(Comparable))];
        var usable = samples.FindAll(file => Comparable(file) && !courses.Any(course => course.Files.Contains(file)));
        var groups = (Replicates(usable).Count() > 1 ? Replicates(usable) : usable.Select(file => Alone(file, usable))).OrderBy(group => group.Files.Average(file => file.Quartiles[channels.Fluorescence][1])).ToList();
        RequireTwo(groups.Count + courses.Sum(course => course.Files.Count));
        var named = groups.Find(group => ControlName().IsMatch(group.Name));
        var control = named ?? (courses.Length > 0 ? null : groups[0]);
        return new(
            channels, control, named is null ? "it is the dimmest" : "by its name", [.. groups.Where(group => group != control).Concat(courses).OrderBy(group => group.Name, StringComparer.Ordinal)],
            [.. files.Except(samples).Where(Comparable).Select(file => file.Name)], leftOut, files.Max(file => file.DataSets))
        {
            ByClock = courses.Length > 0 ? [] : TimeGuess.FromClock([.. usable.Except(named?.Files ?? [])]),
        };
    }

    private static List<SampleFile> ReadAll(string folder, List<string> leftOut)
    {
        List<SampleFile> files = [];
        foreach (var path in Directory.EnumerateFiles(folder).Where(path => EventFile().IsMatch(Path.GetFileName(path))).Order(StringComparer.Ordinal))
        {
            try
            {
                files.Add(SampleFile.Read(path));
            }
            catch (CytometryException error)
            {
                leftOut.Add(error.Message.Replace(path, Path.GetFileName(path), StringComparison.Ordinal));
            }
        }

        // Where there are FCS files, a table is more likely a plate's layout or an export than another sample.
        var tables = files.FindAll(file => EventFiles.FormatOf(file.Name) != EventFormat.Fcs);
        if (tables.Count < files.Count)
        {
            leftOut.AddRange(tables.Select(file => $"{file.Name}: a table among FCS files."));
            files.RemoveAll(tables.Contains);
        }

        return files;
    }

    /// <summary>Names that differ only by an ending of 1, 2, 3… or a, b, c…, with none missing.</summary>
    private static IEnumerable<Group> Replicates(List<SampleFile> files) => files.GroupBy(file => Replicate().Replace(file.Stem, "")).SelectMany<IGrouping<string, SampleFile>, Group>(same =>
    {
        var numbers = same.Select(file => Replicate().Match(file.Stem).Groups["n"].Value)
            .Select(end => end is [var letter] && char.IsLetter(letter) ? char.ToUpperInvariant(letter) - 'A' + 1 : int.TryParse(end, CultureInfo.InvariantCulture, out var number) ? number : 0);
        return same.Count() > 1 && same.Key.Length > 0 && numbers.Order().SequenceEqual(Enumerable.Range(1, same.Count()))
            ? [new(same.Key, [.. same])]
            : same.Select(file => Alone(file, files));
    });

    private static Group Alone(SampleFile file, List<SampleFile> all) => new(all.Count(other => other.Stem == file.Stem) > 1 ? file.Name : file.Stem, [file]);

    [GeneratedRegex(@"^[^.].*\.(fcs|lmd|csv|tsv|txt|parquet)$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex EventFile();

    [GeneratedRegex("bead|calib|rainbow|mesf|mefl", RegexOptions.IgnoreCase, matchTimeoutMilliseconds: 1000)]
    private static partial Regex BeadName();

    [GeneratedRegex("control|ctrl|blank|autofl|un(stained|stressed|treated|induced)|(^|[^a-z])(neg(ative)?|wt|no.?[a-z]fp)($|[^a-z])", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex ControlName();

    [GeneratedRegex("[ _-]+(r|rep|replicate)?[ _-]?(?<n>[0-9]{1,3}|[a-h])$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Replicate();

    internal sealed record Group(string Name, IReadOnlyList<SampleFile> Files)
    {
        /// <summary>Each file's, for a course.</summary>
        public IReadOnlyList<string>? Times { get; init; }
    }
}
