using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks from an experiment's files to its cells and calibrations: synthesize, ingest, clean and beads.</summary>
/// <param name="folder">Null where the files are stand-ins.</param>
internal sealed class SamplePlan(TaskGraph graph, ExperimentParameters experiment, DataFolder? folder)
{
    private readonly OrderedDictionary<string, StoredEvents> _files = [];
    private readonly Dictionary<string, TaskNode> _standIns = [];
    private readonly List<(BeadParameters Given, StoredBeads Peaks, StoredBeads Checked)> _beads = [];

    /// <summary>Each calibration that was asked for, before and after it is required to succeed.</summary>
    public IReadOnlyList<(BeadParameters Given, StoredBeads Peaks, StoredBeads Checked)> Calibrations => _beads;

    public IReadOnlyList<Named<StoredEvents>> Files => [.. _files.Select(file => new Named<StoredEvents>(file.Key, file.Value))];

    /// <summary>Where the beads are drawn if the fit cannot be made.</summary>
    public string BeadsFolder => $"{experiment.Name}-beads";

    public StoredSample AddSample(string taskName, NamedSample sample, CleaningParameters cleaning) =>
        graph.Make(taskName, new Clean(cleaning, [.. sample.Sample.Files.Select(name => AddFile(name, experiment.Compensate, standIn => Synthesis(standIn, sample)))]));

    public StoredBeads? AddBeads(BeadParameters? beads)
    {
        if (beads is null)
        {
            return null;
        }

        var sameFile = _beads.FindAll(known => known.Given.File == beads.File);
        if (sameFile.Find(known => known.Given.Method == beads.Method && known.Given.Values.SequenceEqual(beads.Values)).Checked is { } existing)
        {
            return existing;
        }

        var file = AddFile(beads.File, compensate: false, standIn => new SynthesizeBeads(experiment.Channels, beads.Values, standIn.Xi));
        var name = sameFile.Count == 0 ? beads.File : Invariant($"{beads.File} {sameFile.Count + 1}");
        var peaks = graph.Make($"{name}/peaks", new CalibrateBeads(beads.Values, beads.Method, file));
        _beads.Add((beads, peaks, graph.Make(name, new RequireCalibration(peaks, $"results/{BeadsFolder}/beads.png"))));
        return _beads[^1].Checked;
    }

    /// <summary>What a stand-in file was made from.</summary>
    public StoredStandIn CellsBehind(string file) => new() { Source = _standIns[file] };

    private Synthesize Synthesis(StandInParameters standIn, NamedSample sample)
    {
        var truth = sample.Sample is ConditionParameters condition ? standIn.TruthOf(sample.Condition, condition) : null;
        return standIn.Sizes
            ? new SynthesizeSized(experiment.Channels, standIn.Events, standIn.Xi, standIn.Model.Division, truth, sample.Hour ?? 0, standIn.Brightness)
            : new SynthesizeSample(experiment.Channels, standIn.Events, standIn.Xi, truth, standIn.Forward && truth is not null);
    }

    private StoredEvents AddFile(string name, bool compensate, Func<StandInParameters, Synthesize> synthesis)
    {
        if (!_files.TryGetValue(name, out var events))
        {
            var file = new EventFile { Source = folder is null ? (_standIns[name] = graph.Add(name, synthesis(experiment.StandIn!))).File(StandInFile.Name) : TaskInput.FromFile(folder.PathOf(name)) };
            var work = folder is null
                ? new Ingest(file, experiment.Channels, EventFormat.Fcs, DataSet: null, Compensate: false)
                : new Ingest(file, experiment.Channels, EventFiles.FormatOf(name), experiment.DataSet, compensate);
            events = _files[name] = graph.Make(name, work);
        }

        return events;
    }
}
