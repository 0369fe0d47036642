using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;

namespace FlowKin.Stages.Planning;

/// <summary>An experiment's files. Their headers are checked against the parameters before any work starts.</summary>
internal sealed class DataFolder(ParameterFile file, ExperimentParameters experiment)
{
    private const int MostListed = 30;

    private readonly string _folder = experiment.Data?.FullPath ?? file.Folder;

    /// <summary>Whether <see cref="Check"/> met a synthetic file.</summary>
    public bool HoldsStandIns { get; private set; }

    public string PathOf(string name) => new PathValue(name) { BaseFolder = _folder }.FullPath;

    public void Check()
    {
        if (!Directory.Exists(_folder))
        {
            throw file.Error(["experiment", "data"], $"there is no folder {_folder}; name the one that holds the FCS files, here or with --set experiment.data=DIR");
        }

        var sharedBeads = experiment.Beads is { } beads ? Open(beads.File, ["experiment", "beads", "file"]) : null;
        Detection? first = null;
        foreach (var (_, sample, key) in NamedSample.AllOf(experiment))
        {
            var ownBeads = sample.Beads is { } own ? Open(own.File, [.. key, "beads", "file"]) : sharedBeads;
            foreach (var (index, name) in sample.Files.Index())
            {
                string[] place = [.. key, "files", FormattableString.Invariant($"{index}")];
                var detection = Open(name, place);
                first ??= detection;
                if ((ownBeads ?? first) is { Voltage: { } expected } reference && detection.Voltage is { } actual && Math.Abs(actual - expected) > 0.5)
                {
                    throw file.Error(place, FormattableString.Invariant(
                        $"{name} was measured at {actual} V but {reference.File} at {expected} V, so their signals cannot be compared; give each sample beads that were measured at its own voltage"));
                }
            }
        }
    }

    private Detection Open(string name, string[] key)
    {
        if (!File.Exists(PathOf(name)))
        {
            string[] present = [.. Directory.EnumerateFiles(_folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];
            var listing = present.Length == 0 ? "it is empty" : $"it has {string.Join(", ", present.Take(MostListed))}{(present.Length > MostListed ? " and more" : "")}";
            throw file.Error(key, $"there is no file {name} in {_folder}; {listing}");
        }

        var all = Guarded(key, "", () => EventFiles.ReadMetadata(PathOf(name), EventFiles.FormatOf(name)));
        var metadata = all.ElementAtOrDefault(all.Count > 1 ? (experiment.DataSet ?? 1) - 1 : 0)
            ?? throw file.Error(["experiment", "data_set"], FormattableString.Invariant($"{name} holds only {all.Count} data sets; choose from 1 to {all.Count}"));
        HoldsStandIns |= StandInFile.IsOne(metadata);
        FcsChannel[] channels = [.. experiment.Channels.Given().Select(channel => Guarded(["experiment", "channels", channel.Key], $"in {name}: ", () => metadata.Channel(channel.Name)))];
        if (channels.Index().FirstOrDefault(own => Array.IndexOf(channels, own.Item) < own.Index) is { Item: { } twice } second)
        {
            throw file.Error(["experiment", "channels", experiment.Channels.Given()[second.Index].Key], $"{twice.Name} has another role already; give each role its own channel");
        }

        if (experiment.Compensate && key[^1] != "file" && metadata.Spillover?.Channels.Contains(channels[0]) != true)
        {
            throw file.Error(["experiment", "compensate"], $"{name} has no $SPILLOVER matrix that covers {channels[0].Name}; set it to false");
        }

        return new Detection(name, channels[0].Voltage);
    }

    private T Guarded<T>(string[] key, string prefix, Func<T> read)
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

    /// <param name="Voltage">Of the fluorescence detector.</param>
    private sealed record Detection(string File, double? Voltage);
}
