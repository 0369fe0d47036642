using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Gates;
using FlowKin.Stages.Samples;

namespace FlowKin.Stages.Planning;

/// <summary>One entry of experiment.gates that names a population of a FlowJo workspace or a Gating-ML file.</summary>
internal sealed class ImportedGatePlan
{
    private readonly DataFolder _folder;
    private readonly string _population;

    /// <summary>The innermost of its gates that looks only at scatter. Null if there is none.</summary>
    private readonly string? _ofControl;

    private readonly string[] _scatterChannels;

    /// <summary>Checks that every file has the population.</summary>
    /// <param name="key">Where the entry stands in the parameter file.</param>
    public ImportedGatePlan(
        (PathValue File, string Population) entry,
        string[] key,
        DataFolder folder,
        GateChannels channels,
        (IReadOnlyList<string> OfConditions, IReadOnlyList<string> OfControl) files
    )
    {
        var besideParameters = Accents.PathAsStored(entry.File.FullPath);
        var amongData = folder.PathOf(entry.File.Text);
        Path = File.Exists(besideParameters) || !File.Exists(amongData) ? besideParameters : amongData;
        _population = entry.Population;
        _folder = folder;
        var gates = folder.Guarded([.. key, "file"], prefix: "", () => GateFile.Read(Path));
        Step[] StepsIn(string file, string population)
        {
            var tree = gates.For(FileNameOf(file), folder[file].Metadata);
            return
            [
                .. tree.Lineage(tree.Find(population))
                    .Select(step => new Step(step.Path, [.. tree.ChannelsOf(step).Select(channel => channel.Name)])),
            ];
        }

        Step[][] byFile =
        [
            .. files.OfConditions.Select(file => folder.Guarded(key, prefix: "", () => StepsIn(file, _population))),
        ];
        ChannelUse[] UsesOf(Step step, string file) =>
            Array.ConvertAll(step.Channels, channel => channels.UseOf(channel, file));
        UsesFittedChannel = byFile
            .Zip(files.OfConditions)
            .Any(file => file.First.Any(step => UsesOf(step, file.Second).Contains(ChannelUse.Fitted)));

        var onScatter = Array.FindAll(byFile[0], step =>
            UsesOf(step, files.OfConditions[0]).All(use => use == ChannelUse.Scatter)
        );
        _scatterChannels = [.. onScatter.SelectMany(step => step.Channels).Distinct()];
        _ofControl = onScatter.LastOrDefault()?.Path;
        Gate = new ImportedGate(entry.File.Text, _population, ShownChannels: [.. byFile[0][^1].Channels.Take(2)]);
        GateOfControl = onScatter is [.., var innermost]
            ? Gate with
            {
                ShownChannels = [.. innermost.Channels.Take(2)],
            }
            : null;
        foreach (var file in _ofControl is null ? [] : files.OfControl)
        {
            folder.Guarded(key, prefix: "the control takes the gates on scatter too, but ", () =>
                StepsIn(file, _ofControl!)
            );
        }
    }

    /// <summary>Of the file of gates.</summary>
    public string Path { get; }

    public ImportedGate Gate { get; }

    /// <summary>Null unless some of its gates look only at scatter.</summary>
    public ImportedGate? GateOfControl { get; }

    public bool UsesFittedChannel { get; }

    public PopulationChoice ForCondition(string file) => new(Gate.Column(), _population, FileNameOf(file));

    public PopulationChoice? ForControl(string file) =>
        _ofControl is null
            ? null
            : new(Gate.Column(), _ofControl, FileNameOf(file)) { OnlyChannels = _scatterChannels };

    /// <summary>Without the name of a data set.</summary>
    private string FileNameOf(string file)
    {
        var ownName = Accents.Composed(System.IO.Path.GetFileName(_folder[file].Path));
        var hasDataSet =
            !Accents.Composed(file).EndsWith(ownName, StringComparison.Ordinal)
            && file.Contains('#', StringComparison.Ordinal);
        return hasDataSet ? file[..file.LastIndexOf('#')] : file;
    }

    /// <summary>One gate on the way to a population, with the channels that it looks at.</summary>
    private sealed record Step(string Path, string[] Channels);
}
