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

    public string Root { get; } = settings.Data?.FullPath ?? file.Folder;

    /// <summary>Whether <see cref="Check"/> met a synthetic file.</summary>
    public bool HoldsStandIns { get; private set; }

    /// <summary>One that has been opened.</summary>
    public OpenedFile this[string name] => _opened[name];

    public string PathOf(string name) => new PathValue(name) { BaseFolder = Root }.FullPath;

    public EventReading ReadingOf(string name, bool compensate) =>
        new(settings.Channels, this[name].Format, this[name].DataSet, compensate, settings.Transform);

    public void RequireFolder()
    {
        if (!Directory.Exists(Root))
        {
            throw file.Error(
                ["experiment", "data"],
                $"there is no folder {Root}; name the one that holds the FCS files, here or with --set experiment.data=DIR"
            );
        }
    }

    public void Check(ExperimentParameters experiment)
    {
        RequireFolder();
        var sharedBeads = experiment.Beads is { } beads ? Open(beads.File, ["experiment", "beads", "file"]) : null;
        OpenedFile? first = null;
        foreach (var (_, sample, key) in NamedSample.AllOf(experiment))
        {
            var ownBeads = sample.Beads is { } own ? Open(own.File, [.. key, "beads", "file"]) : sharedBeads;
            foreach (var (index, name) in sample.Files.Index())
            {
                string[] place = [.. key, "files", Invariant($"{index}")];
                var opened = Open(name, place);
                first ??= opened;
                if (opened.Detector.SettingAgainst((ownBeads ?? first).Detector) is var (actual, expected))
                {
                    throw file.Error(
                        place,
                        $"{name} was measured at {actual} but {(ownBeads ?? first).Name} at {expected}, so their signals cannot be compared; give each sample beads that were measured at its own voltage and gain"
                    );
                }
            }
        }
    }

    /// <param name="name">A file, perhaps followed by # and a data set's number or well.</param>
    /// <param name="key">Where a fault is reported.</param>
    public OpenedFile Open(string name, string[] key)
    {
        var (stem, choice) =
            !File.Exists(PathOf(name)) && name.LastIndexOf('#') is > 0 and var mark && File.Exists(PathOf(name[..mark]))
                ? (name[..mark], name[(mark + 1)..])
                : (name, null);
        var path = PathOf(stem);
        if (!File.Exists(path))
        {
            string[] present =
            [
                .. Directory
                    .EnumerateFiles(Root)
                    .Select(other => Path.GetFileName(other))
                    .Order(StringComparer.Ordinal),
            ];
            var listing =
                present.Length == 0
                    ? "it is empty"
                    : $"it has {string.Join(", ", present.Take(MostListed))}{(present.Length > MostListed ? " and more" : "")}";
            throw file.Error(key, $"there is no file {name} in {Root}; {listing}");
        }

        var format = Guarded(key, "", () => EventFiles.FormatOf(path));
        var all = _headers[path] = _headers.GetValueOrDefault(path)
            ?? Guarded(key, "", () => EventFiles.ReadMetadata(path, format));
        var number = choice is null ? settings.DataSet : Chosen(stem, all, choice, key);
        var metadata = all.ElementAtOrDefault(all.Count > 1 ? (number ?? 1) - 1 : 0)
            ?? throw file.Error(
                ["experiment", "data_set"],
                Invariant($"{name} holds only {all.Count} data sets; choose from 1 to {all.Count}")
            );
        HoldsStandIns |= StandInFile.IsOne(metadata);
        FcsChannel[] channels =
        [
            .. settings
                .Channels.Given()
                .Select(channel =>
                    Guarded(["experiment", "channels", channel.Key], $"in {name}: ", () =>
                        metadata.Channel(channel.Name)
                    )
                ),
        ];
        if (
            channels.Index().FirstOrDefault(own => Array.IndexOf(channels, own.Item) < own.Index) is
            { Item: { } twice } second
        )
        {
            throw file.Error(
                ["experiment", "channels", settings.Channels.Given()[second.Index].Key],
                $"{twice.Name} has another role already; give each role its own channel"
            );
        }

        if (
            settings.Compensate
            && key[^1] is not ("file" or "sheet")
            && metadata.Spillover?.Channels.Contains(channels[0]) != true
        )
        {
            throw file.Error(
                ["experiment", "compensate"],
                $"{name} has no $SPILLOVER matrix that covers {channels[0].Name}; set it to false"
            );
        }

        return _opened[name] = new(name, path, format, all.Count > 1 ? number : null, metadata, channels[0]);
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

    private int Chosen(string name, IReadOnlyList<FcsMetadata> all, string choice, string[] key)
    {
        Well?[] wells = [.. all.Select(metadata => Well.Of(metadata, fileName: null))];
        int[] found = int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? [.. Enumerable.Range(1, all.Count).Where(own => own == number)]
            :
            [
                .. Enumerable
                    .Range(1, all.Count)
                    .Where(own => wells[own - 1] is { } well && well == Well.Parse(choice)),
            ];
        var named = wells.Any(well => well is not null)
            ? $", or one of the wells {string.Join(", ", wells.OfType<Well>().Distinct().Take(MostListed))}"
            : "";
        return found is [var only]
            ? only
            : throw file.Error(
                key,
                Invariant(
                    $"{name} has {(found.Length == 0 ? "no" : "more than one")} data set '{choice}'; give a number from 1 to {all.Count}{named}"
                )
            );
    }
}
