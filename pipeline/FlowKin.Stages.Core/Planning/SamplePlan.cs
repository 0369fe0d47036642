using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>
/// The tasks from an experiment's files to its cells and calibrations: synthesize, ingest, locate, clean and beads.
/// </summary>
/// <param name="folder">Null where the files are stand-ins.</param>
internal sealed class SamplePlan(TaskGraph graph, ExperimentParameters experiment, DataFolder? folder)
{
    private readonly OrderedDictionary<string, StoredEvents> _files = [];
    private readonly Dictionary<string, TaskNode> _standIns = [];
    private readonly Dictionary<string, (StoredCells Cells, int File)> _kept = [];
    private readonly List<(BeadParameters Given, StoredBeads Peaks, StoredBeads Checked)> _beads = [];

    private Dictionary<string, StoredCellPlace>? _cellPlaces;

    public GatePlan Gates { get; init; } = GatePlan.None;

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
        StoredEvents[] Read(IEnumerable<string> names) => [.. names.Select(name => AddFile(name, sample))];

        _cellPlaces ??= AddCellPlaces();
        var parts = sample.Sample.Parts(sample.Hour is null ? replicates : ReplicateSetting.Pooled);
        List<StoredSample> cleaned = [];
        foreach (var part in parts)
        {
            var partName = parts.Count == 1 ? taskName : $"{taskName}/{part[0]}";
            var gating = new Clean(Gates.Remaining(cleaning), Read(part))
            {
                Gates = Gates.For(sample.Name),
                CellPlaces = part.All(_cellPlaces.ContainsKey) ? [.. part.Select(name => _cellPlaces[name])] : [],
                IsControl = sample.Name == NamedSample.ControlName,
            };
            var stored = graph.Make(partName, gating);
            cleaned.Add(stored);
            foreach (var (index, name) in part.Index())
            {
                _kept.TryAdd(name, (stored.Cells, File: index + 1));
            }
        }

        if (cleaned.Count == 1)
        {
            return cleaned[0];
        }

        return graph.Make(taskName, new PoolReplicates(cleaned.ToArray(), Read(sample.Sample.Files)));
    }

    /// <summary>
    /// The cells that hold a file's kept ones, and its number among them. The cells are null for a file that is not
    /// used.
    /// </summary>
    public (StoredCells? Cells, int File) KeptOf(string name) => _kept.GetValueOrDefault(name);

    public StoredBeads? AddBeads(BeadParameters? beads)
    {
        if (beads is null)
        {
            return null;
        }

        var sameFile = _beads.FindAll(known => known.Given.File == beads.File);
        foreach (var known in sameFile)
        {
            if (known.Given.Method == beads.Method && known.Given.Values.SequenceEqual(beads.Values))
            {
                return known.Checked;
            }
        }

        Synthesize BeadSynthesis(StandInParameters standIn) =>
            new SynthesizeBeads(experiment.Channels, beads.Values, standIn.Xi);
        var file = AddFile(beads.File, compensate: false, BeadSynthesis);
        var name = sameFile.Count == 0 ? beads.File : Invariant($"{beads.File} {sameFile.Count + 1}");
        var peaks = graph.Make($"{name}/peaks", new CalibrateBeads(beads.Values, beads.Method, file));
        var required = graph.Make(name, new RequireCalibration(peaks, Figure: $"results/{BeadsFolder}/beads.png"));
        _beads.Add((beads, peaks, required));
        return required;
    }

    /// <summary>What a stand-in file was made from.</summary>
    public StoredStandIn CellsBehind(string file) => new() { Source = _standIns[file] };

    /// <summary>By the file's name. Only files whose forward scatter was measured alike are compared.</summary>
    private Dictionary<string, StoredCellPlace> AddCellPlaces()
    {
        Dictionary<string, StoredCellPlace> places = [];
        if (folder is null || experiment.Channels.Size is not { } size || Gates.UsesScatter)
        {
            return places;
        }

        var files = NamedSample
            .AllOf(experiment)
            .SelectMany(sample => sample.Sample.Files, (sample, name) => (Name: name, Sample: sample));
        var bySetting = files
            .DistinctBy(file => file.Name)
            .GroupBy(file => folder[file.Name].Metadata.Channel(size).Setting);
        foreach (var (index, alike) in bySetting.Where(alike => alike.Count() > 1).Index())
        {
            var locating = new LocateCells([.. alike.Select(file => AddFile(file.Name, file.Sample))]);
            var located = graph.Make(Invariant($"cells {index + 1}"), locating);
            foreach (var (place, file) in alike.Index())
            {
                places[file.Name] = located.Of(place);
            }
        }

        return places;
    }

    private StoredEvents AddFile(string name, NamedSample sample) =>
        AddFile(name, experiment.Compensate, standIn => Synthesis(standIn, sample));

    private Synthesize Synthesis(StandInParameters standIn, NamedSample sample)
    {
        var truth = sample.Sample is ConditionParameters condition
            ? standIn.TruthOf(sample.Condition, condition)
            : null;
        if (!standIn.Sizes)
        {
            var forward = standIn.Forward && truth is not null;
            return new SynthesizeSample(experiment.Channels, standIn.Events, standIn.Xi, truth, forward);
        }

        return new SynthesizeSized(
            experiment.Channels,
            standIn.Events,
            standIn.Xi,
            standIn.Model.Division,
            truth,
            Hour: sample.Hour ?? 0,
            standIn.Brightness
        )
        {
            Washout = sample.Washout,
            Amplifier = AmplifierOf(standIn),
        };
    }

    private AmplifierSetting? AmplifierOf(StandInParameters standIn)
    {
        if (standIn.LogAmplifier is not { } amplifier)
        {
            return null;
        }

        var first = NamedSample.InOrder(experiment.Conditions.Keys).First();
        var truth = standIn.TruthOf(first, experiment.Conditions[first]);
        return new AmplifierSetting(amplifier.Decades, amplifier.FloorShare, SetOn: truth);
    }

    private StoredEvents AddFile(string name, bool compensate, Func<StandInParameters, Synthesize> synthesis)
    {
        if (_files.TryGetValue(name, out var known))
        {
            return known;
        }

        EventFile file;
        EventReading reading;
        if (folder is null)
        {
            var standIn = graph.Add(name, synthesis(experiment.StandIn!));
            _standIns[name] = standIn;
            file = new EventFile { Source = standIn.File(StandInFile.Name) };
            reading = new EventReading(experiment.Channels, EventFormat.Fcs);
        }
        else
        {
            file = new EventFile { Source = TaskInput.FromFile(folder[name].Path) };
            reading = folder.ReadingOf(name, compensate);
        }

        var (withGates, gatePaths) = Gates.Reading(name, reading);
        var gateFiles = Array.ConvertAll(gatePaths, path => new EventFile { Source = TaskInput.FromFile(path) });
        var events = graph.Make(name, new Ingest(file, withGates) { GateFiles = gateFiles });
        _files[name] = events;

        return events;
    }
}
