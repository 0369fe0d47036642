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
    public IReadOnlyList<TimedFile> ByClock { get; init; } = [];

    /// <summary>Null if the folder has none.</summary>
    public SheetGuess? Sheet { get; init; }

    public bool ControlIsNamed { get; init; }

    /// <summary>Files of beads that cannot calibrate the cells, each with its reason.</summary>
    public IReadOnlyList<string> BeadsApart { get; init; } = [];

    /// <summary>Null if the folder has none.</summary>
    public GateGuess? Gates { get; init; }

    /// <summary>Whether they are wells whose names do not say what is in them.</summary>
    public bool IsUnlabelledPlate()
    {
        SampleFile[] files = [.. Conditions.SelectMany(group => group.Files)];
        if (files.Length < 2 || files.Any(file => file.Source.Well is null))
        {
            return false;
        }

        var unlabelled = Conditions.Count(IsUnlabelled);
        return 2 * unlabelled > Conditions.Count;
    }

    public static ExperimentGuess Of(string folder)
    {
        List<string> leftOut = [];
        var listing = List(folder);
        var sheet = SheetGuess.Of(folder, listing);
        var files = ReadAll(folder, [.. listing.Except(sheet?.Files ?? [])], leftOut);
        var samples = files.FindAll(file => !IsNamedLikeBeads(file));
        RequireTwo(samples.Count, folder, leftOut);

        var channels = GuessChannels(samples, sheet);
        foreach (var file in samples.FindAll(sample => !channels.Suits(sample)))
        {
            leftOut.Add($"{file.Name}: it lacks the others' channels.");
            files.Remove(file);
            samples.Remove(file);
        }

        var signal = channels.Fluorescence;
        var usual = FcsChannel.Commonest([.. samples.Select(file => file.Channel(signal)!)])!;
        List<string> beadsApart = [];
        var beads = AtSetting(usual, files.FindAll(IsNamedLikeBeads), beadsApart, remedy: "");
        var atUsualSetting = AtSetting(usual, samples, leftOut, remedy: " It needs beads of its own.");
        var comparableSamples = CellTubes.Among(atUsualSetting, folder, channels.Size, leftOut);

        var courses = TimeGuess.FromNames(comparableSamples);
        var steady = comparableSamples.FindAll(file => !courses.Any(course => course.Files.Contains(file)));
        var groups = ReplicateGuess.Groups(steady, signal).OrderBy(group => group.Median(signal)).ToList();
        RequireTwo(groups.Count + courses.Sum(course => course.Files.Count), folder, leftOut);

        var (namedControl, controlReason) = FindControlByName(
            [.. BlanksOf(sheet, steady), .. groups],
            comparableSamples,
            signal
        );
        var control = namedControl;
        IReadOnlyList<TimedFile> byClock = [];
        if (courses.Count == 0)
        {
            control ??= groups[0];
            byClock = TimeGuess.FromClock([.. steady.Except(namedControl?.Files ?? [])]);
        }

        var conditions = groups.Where(group => group != control).Concat(courses);
        return new ExperimentGuess(
            channels,
            control,
            controlReason,
            Conditions: [.. conditions.OrderBy(group => group.Name, StringComparer.Ordinal)],
            Beads: [.. beads.Select(file => file.Name)],
            LeftOut: leftOut,
            DataSets: files.Max(file => file.DataSets)
        )
        {
            ByClock = byClock,
            Sheet = sheet,
            ControlIsNamed = namedControl is not null,
            BeadsApart = beadsApart,
            Gates = GateGuess.Of(folder, listing, comparableSamples, signal),
        };
    }

    private static bool IsUnlabelled(Group group)
    {
        var isNamedAfterItsWell = group.Files.Count == 1 && Well.RemovedFrom(group.Name) != group.Name;
        return SampleFile.SaysNothing(group.Name) || isNamedAfterItsWell;
    }

    private static bool IsNamedLikeBeads(SampleFile file) => BeadName().IsMatch($"{file.Source.Folder}/{file.Stem}");

    private static void RequireTwo(int count, string folder, List<string> leftOut)
    {
        if (count < 2)
        {
            var reasons = string.Concat(leftOut.Take(3).Select(reason => $"; {reason}"));
            throw new InputException(
                $"{folder}: an experiment needs a control and a sample, as FCS, .csv, .tsv, .txt or .parquet files "
                    + $"in the folder or below it, but {count} could be used{reasons}"
            );
        }
    }

    private static ChannelGuess GuessChannels(List<SampleFile> samples, SheetGuess? sheet)
    {
        var listed = samples.FindAll(file => sheet is not null && sheet.ListsAsSample(file.Source.File));
        return ChannelGuess.Of(listed.Count > 1 ? listed : samples);
    }

    /// <summary>The files that were measured at the usual voltage and gain, and saved on the usual scale.</summary>
    private static List<SampleFile> AtSetting(
        FcsChannel usual,
        List<SampleFile> files,
        List<string> leftOut,
        string remedy
    )
    {
        List<SampleFile> comparable = [];
        foreach (var file in files)
        {
            if (file.Channel(usual.Name)?.SettingAgainst(usual) is (string actual, string expected))
            {
                leftOut.Add($"{file.Name}: measured at {actual}, not {expected}.{remedy}");
            }
            else
            {
                comparable.Add(file);
            }
        }

        return comparable;
    }

    /// <summary>The conditions of a sheet that are named like cells without the reporter.</summary>
    private static IEnumerable<Group> BlanksOf(SheetGuess? sheet, List<SampleFile> samples)
    {
        var conditions = samples.GroupBy(file => sheet?.ConditionOf(file.Source) ?? "");
        return conditions
            .Where(files => BlankName().IsMatch(files.Key))
            .Select(files => new Group(files.Key, [.. files]));
    }

    /// <returns>The group, or null; and the reason for taking it, or for taking the dimmest instead.</returns>
    private static (Group? Control, string Reason) FindControlByName(
        List<Group> groups,
        List<SampleFile> samples,
        string signal
    )
    {
        var candidate = groups.Find(group => ControlName().IsMatch($"{group.Files[0].Source.Folder}/{group.Name}"));
        if (candidate is null)
        {
            return (null, "it is the dimmest");
        }

        // Whatever its name, a control is about as dim as the dimmest sample.
        var dimmest = samples.MinBy(file => file.Quartiles[signal].Median)!;
        if (!candidate.Files.Any(file => file.LooksLike(dimmest, signal)))
        {
            return (null, $"it is the dimmest, and {candidate.Name} is too bright");
        }

        return (candidate, "by its name");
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
                var fullPath = Path.Combine(folder, source.File);
                leftOut.Add(error.Message.Replace(fullPath, source.File, StringComparison.Ordinal));
            }
        }

        var unreadTables = listing.Where(FolderListing.IsTable).Except(sources.Select(source => source.File));
        leftOut.AddRange(unreadTables.Select(file => $"{file}: a table among FCS files."));
        return files;
    }

    [GeneratedRegex("bead|calib|rainbow|mesf|mefl", RegexOptions.IgnoreCase, matchTimeoutMilliseconds: 1000)]
    private static partial Regex BeadName();

    [GeneratedRegex(
        "control|ctrl|blank|autofl|un(stained|stressed|treated|induced)"
            + "|(^|[^a-z])(neg(ative)?|wt|no.?[a-z]fp)($|[^a-z])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex ControlName();

    [GeneratedRegex("blank|unstained|autofl", RegexOptions.IgnoreCase, matchTimeoutMilliseconds: 1000)]
    private static partial Regex BlankName();

    internal sealed record Group(string Name, IReadOnlyList<SampleFile> Files)
    {
        /// <summary>Each file's, for a course.</summary>
        public IReadOnlyList<string>? Times { get; init; }

        public double Median(string channel) => Files.Average(file => file.Quartiles[channel].Median);
    }
}
