using System.Globalization;
using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Plates;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>One data set, as a parameter file names it.</summary>
/// <param name="DataSet">From 1. Null where none was chosen.</param>
/// <param name="Detector">The fluorescence channel.</param>
internal sealed record OpenedFile(
    string Name,
    string Path,
    EventFormat Format,
    int? DataSet,
    FcsMetadata Metadata,
    FcsChannel Detector
);

/// <summary>An experiment's files. Their headers are checked against the parameters before any work starts.</summary>
internal sealed class DataFolder(ParameterFile file, ExperimentParameters settings)
{
    private const int MostListed = 30;

    private readonly Dictionary<string, IReadOnlyList<FcsMetadata>> _headers = [];
    private readonly Dictionary<string, OpenedFile> _opened = [];

    public string Root { get; } = Accents.PathAsStored(settings.Data?.FullPath ?? file.Folder);

    /// <summary>Whether <see cref="Check"/> met a synthetic file.</summary>
    public bool HoldsStandIns { get; private set; }

    /// <summary>One that has been opened.</summary>
    public OpenedFile this[string name] => _opened[name];

    public string PathOf(string name) => Accents.PathAsStored(new PathValue(name) { BaseFolder = Root }.FullPath);

    public EventReading ReadingOf(string name, bool compensate) =>
        new(settings.Channels, this[name].Format, this[name].DataSet, compensate, settings.Transform);

    public void RequireFolder()
    {
        if (!Directory.Exists(Root))
        {
            throw file.Error(
                ["experiment", "data"],
                $"there is no folder {Root}; name the one that holds the FCS files, here or with --set "
                    + "experiment.data=DIR"
            );
        }
    }

    public void Check(ExperimentParameters experiment)
    {
        RequireFolder();
        var sharedBeads = experiment.Beads is null
            ? null
            : Open(experiment.Beads.File, ["experiment", "beads", "file"]);
        OpenedFile? first = null;
        foreach (var (_, sample, key) in NamedSample.AllOf(experiment))
        {
            var beads = sample.Beads is null ? sharedBeads : Open(sample.Beads.File, [.. key, "beads", "file"]);
            foreach (var (index, name) in sample.Files.Index())
            {
                string[] place = [.. key, "files", Invariant($"{index}")];
                var opened = Open(name, place);
                first ??= opened;
                var reference = beads ?? first;
                if (opened.Detector.SettingAgainst(reference.Detector) is (var actual, var expected))
                {
                    throw file.Error(
                        place,
                        $"{name} was measured at {actual} but {reference.Name} at {expected}, so their signals "
                            + "cannot be compared; give each sample beads that were measured at its own voltage and "
                            + "gain, and saved on its own scale"
                    );
                }
            }
        }
    }

    /// <param name="name">A file, perhaps followed by # and a data set's number or well.</param>
    /// <param name="key">Where a fault is reported.</param>
    public OpenedFile Open(string name, string[] key)
    {
        var (fileName, choice) = SplitOffChoice(name);
        var path = PathOf(fileName);
        if (!File.Exists(path))
        {
            throw file.Error(key, $"there is no file {name} in {Root}; {Listing()}");
        }

        var format = Guarded(key, prefix: "", () => EventFiles.FormatOf(path));
        if (!_headers.TryGetValue(path, out var dataSets))
        {
            dataSets = Guarded(key, prefix: "", () => EventFiles.ReadMetadata(path, format));
            _headers[path] = dataSets;
        }

        var asked = choice is null ? settings.DataSet : Chosen(fileName, dataSets, choice, key);
        var dataSet = dataSets.Count > 1 ? asked : null;
        var metadata = dataSets.ElementAtOrDefault((dataSet ?? 1) - 1);
        if (metadata is null)
        {
            throw file.Error(
                ["experiment", "data_set"],
                Invariant($"{name} holds only {dataSets.Count} data sets; choose from 1 to {dataSets.Count}")
            );
        }

        HoldsStandIns |= StandInFile.IsOne(metadata);
        var fluorescence = ChannelsIn(name, metadata)[0];

        // Beads are never compensated, and a sheet's files are opened again once their roles are known.
        var isCompensated = settings.Compensate && key[^1] is not ("file" or "sheet");
        if (isCompensated && metadata.Spillover?.Channels.Contains(fluorescence) != true)
        {
            throw file.Error(
                ["experiment", "compensate"],
                $"{name} has no $SPILLOVER matrix that covers {fluorescence.Name}; set it to false"
            );
        }

        var opened = new OpenedFile(name, path, format, dataSet, metadata, fluorescence);
        _opened[name] = opened;
        return opened;
    }

    public T Guarded<T>(string[] key, string prefix, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (CytometryException error)
        {
            throw file.Error(key, prefix + error.Message);
        }
    }

    /// <summary>A # starts the choice of a data set, unless it is part of a file's own name.</summary>
    private (string FileName, string? Choice) SplitOffChoice(string name)
    {
        var mark = name.LastIndexOf('#');
        if (!File.Exists(PathOf(name)) && mark > 0 && File.Exists(PathOf(name[..mark])))
        {
            return (name[..mark], name[(mark + 1)..]);
        }

        return (name, null);
    }

    private string Listing()
    {
        var names = Directory.EnumerateFiles(Root).Select(path => Path.GetFileName(path));
        string[] present = [.. names.Order(StringComparer.Ordinal)];
        if (present.Length == 0)
        {
            return "it is empty";
        }

        var more = present.Length > MostListed ? " and more" : "";
        return $"it has {string.Join(", ", present.Take(MostListed))}{more}";
    }

    /// <summary>Those that the parameters name, the fluorescence first.</summary>
    private List<FcsChannel> ChannelsIn(string name, FcsMetadata metadata)
    {
        var given = settings.Channels.Given();
        List<FcsChannel> channels = [];
        foreach (var (role, channelName) in given)
        {
            string[] key = ["experiment", "channels", role];
            channels.Add(Guarded(key, prefix: $"in {name}: ", () => metadata.Channel(channelName)));
        }

        foreach (var (index, channel) in channels.Index())
        {
            if (channels.IndexOf(channel) < index)
            {
                throw file.Error(
                    ["experiment", "channels", given[index].Key],
                    $"{channel.Name} has another role already; give each role its own channel"
                );
            }
        }

        return channels;
    }

    /// <summary>The number, from 1, of the one data set that a number or a well picks.</summary>
    private int Chosen(string name, IReadOnlyList<FcsMetadata> dataSets, string choice, string[] key)
    {
        Well?[] wells = [.. dataSets.Select(metadata => Well.Of(metadata, fileName: null))];
        var isNumber = int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out var chosenNumber);
        bool HasChosenWell(int number) => wells[number - 1] is { } well && well == Well.Parse(choice);
        bool IsChosen(int number) => isNumber ? number == chosenNumber : HasChosenWell(number);
        int[] found = [.. Enumerable.Range(1, dataSets.Count).Where(IsChosen)];
        if (found.Length == 1)
        {
            return found[0];
        }

        Well[] named = [.. wells.OfType<Well>().Distinct().Take(MostListed)];
        var orWells = named.Length > 0 ? $", or one of the wells {string.Join(", ", named)}" : "";
        var howMany = found.Length == 0 ? "no" : "more than one";
        throw file.Error(
            key,
            Invariant($"{name} has {howMany} data set '{choice}'; give a number from 1 to {dataSets.Count}{orWells}")
        );
    }
}
