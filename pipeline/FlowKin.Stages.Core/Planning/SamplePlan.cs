using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks from an experiment's files to its cells and calibrations: synthesize, ingest, clean and beads.</summary>
/// <param name="folder">Null where the files are stand-ins.</param>
internal sealed class SamplePlan(TaskGraph graph, ExperimentParameters experiment, DataFolder? folder)
{
    private readonly OrderedDictionary<string, StoredEvents> _files = [];
    private readonly Dictionary<string, TaskNode> _standIns = [];
    private readonly Dictionary<string, (StoredCells Cells, int File)> _kept = [];
    private readonly List<(BeadParameters Given, StoredBeads Peaks, StoredBeads Checked)> _beads = [];

    /// <summary>Each calibration that was asked for, before and after it is required to succeed.</summary>
    public IReadOnlyList<(BeadParameters Given, StoredBeads Peaks, StoredBeads Checked)> Calibrations => _beads;

    public IReadOnlyList<Named<StoredEvents>> Files =>
        [.. _files.Select(file => new Named<StoredEvents>(file.Key, file.Value))];

    /// <summary>Where the beads are drawn if the fit cannot be made.</summary>
    public string BeadsFolder => $"{experiment.Name}-beads";

    /// <summary>A course's files of one time are always gated together.</summary>
    public StoredSample AddSample(
        string taskName,
        NamedSample sample,
        CleaningParameters cleaning,
        ReplicateSetting? replicates
    )
    {
        StoredEvents[] Read(IEnumerable<string> names) =>
            [.. names.Select(name => AddFile(name, experiment.Compensate, standIn => Synthesis(standIn, sample)))];
        var parts = sample.Sample.Parts(sample.Hour is null ? replicates : ReplicateSetting.Pooled);
        StoredSample[] cleaned =
        [
            .. parts.Select(part =>
                graph.Make(parts.Count == 1 ? taskName : $"{taskName}/{part[0]}", new Clean(cleaning, Read(part)))
            ),
        ];
        foreach (
            var (name, cells, place) in parts
                .Zip(cleaned)
                .SelectMany(own => own.First.Select((name, place) => (name, own.Second.Cells, place)))
        )
        {
            _kept.TryAdd(name, (cells, place + 1));
        }

        return cleaned is [var only]
            ? only
            : graph.Make(taskName, new PoolReplicates(cleaned, Read(sample.Sample.Files)));
    }

    /// <summary>The cells that hold a file's kept ones, and its number among them. The first is null for a file that is not used.</summary>
    public (StoredCells? Cells, int File) KeptOf(string name) => _kept.GetValueOrDefault(name);

    public StoredBeads? AddBeads(BeadParameters? beads)
    {
        if (beads is null)
        {
            return null;
        }

        var sameFile = _beads.FindAll(known => known.Given.File == beads.File);
        if (
            sameFile
                .Find(known => known.Given.Method == beads.Method && known.Given.Values.SequenceEqual(beads.Values))
                .Checked is
            { } existing
        )
        {
            return existing;
        }

        var file = AddFile(beads.File, compensate: false, standIn => new SynthesizeBeads(
            experiment.Channels,
            beads.Values,
            standIn.Xi
        ));
        var name = sameFile.Count == 0 ? beads.File : Invariant($"{beads.File} {sameFile.Count + 1}");
        var peaks = graph.Make($"{name}/peaks", new CalibrateBeads(beads.Values, beads.Method, file));
        _beads.Add((beads, peaks, graph.Make(name, new RequireCalibration(peaks, $"results/{BeadsFolder}/beads.png"))));
        return _beads[^1].Checked;
    }

    /// <summary>What a stand-in file was made from.</summary>
    public StoredStandIn CellsBehind(string file) => new() { Source = _standIns[file] };

    private Synthesize Synthesis(StandInParameters standIn, NamedSample sample)
    {
        var truth = sample.Sample is ConditionParameters condition
            ? standIn.TruthOf(sample.Condition, condition)
            : null;
        return standIn.Sizes
            ? new SynthesizeSized(
                experiment.Channels,
                standIn.Events,
                standIn.Xi,
                standIn.Model.Division,
                truth,
                sample.Hour ?? 0,
                standIn.Brightness
            )
            : new SynthesizeSample(
                experiment.Channels,
                standIn.Events,
                standIn.Xi,
                truth,
                standIn.Forward && truth is not null
            );
    }

    private StoredEvents AddFile(string name, bool compensate, Func<StandInParameters, Synthesize> synthesis)
    {
        if (!_files.TryGetValue(name, out var events))
        {
            var file = new EventFile
            {
                Source = folder is null
                    ? (_standIns[name] = graph.Add(name, synthesis(experiment.StandIn!))).File(StandInFile.Name)
                    : TaskInput.FromFile(folder[name].Path),
            };
            events = _files[name] = graph.Make(
                name,
                new Ingest(file, folder?.ReadingOf(name, compensate) ?? new(experiment.Channels, EventFormat.Fcs))
            );
        }

        return events;
    }
}
