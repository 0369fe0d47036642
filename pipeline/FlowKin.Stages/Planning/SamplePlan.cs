using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks from an experiment's files to its cells and calibrations: synthesize, ingest, clean and beads.</summary>
/// <param name="folder">Null where the files are stand-ins.</param>
internal sealed class SamplePlan(TaskGraph graph, ExperimentParameters experiment, DataFolder? folder)
{
    private readonly Dictionary<string, TaskNode> _files = [];
    private readonly List<(BeadParameters Beads, TaskNode Peaks, TaskNode Task)> _beads = [];

    /// <summary>Each calibration that was asked for.</summary>
    public IReadOnlyList<(BeadParameters Beads, TaskNode Peaks, TaskNode Task)> Calibrations => _beads;

    /// <summary>The ingest tasks, by the name of the file.</summary>
    public IEnumerable<(string Name, TaskNode Task)> Files => _files.Select(file => (file.Key, file.Value));

    /// <summary>Where the beads are drawn if the fit cannot be made.</summary>
    public string BeadsFolder => $"{experiment.Name}-beads";

    public static TaskInput CellsOf(TaskNode sample) => sample.File(CellTable.FileName);

    public TaskNode AddSample(string taskName, NamedSample sample, CleaningParameters cleaning) => graph.Add(
        taskName,
        new Clean(cleaning),
        new Inputs().WithEach("file", sample.Sample.Files.Select(name => AddFile(name, experiment.Compensate, standIn => Synthesis(standIn, sample)))));

    public TaskNode? AddBeads(BeadParameters? beads)
    {
        if (beads is null)
        {
            return null;
        }

        var sameFile = _beads.FindAll(known => known.Beads.File == beads.File);
        if (sameFile.Find(known => known.Beads.Method == beads.Method && known.Beads.Values.SequenceEqual(beads.Values)).Task is { } existing)
        {
            return existing;
        }

        var file = AddFile(beads.File, compensate: false, standIn => new SynthesizeBeads(experiment.Channels, beads.Values, standIn.Xi));
        var name = sameFile.Count == 0 ? beads.File : Roles.Numbered(beads.File, sameFile.Count);
        var peaks = graph.Add($"{name}/peaks", new CalibrateBeads(beads.Values, beads.Method), new Inputs { ["file"] = file });
        _beads.Add((beads, peaks, graph.Add(name, new RequireCalibration($"results/{BeadsFolder}/beads.png"), new Inputs { ["peaks"] = peaks })));
        return _beads[^1].Task;
    }

    private SynthesizeSample Synthesis(StandInParameters standIn, NamedSample sample) => sample.Sample is ConditionParameters condition
        ? new(experiment.Channels, standIn.Events, standIn.Xi, standIn.Model, condition.ClockFor(standIn.Model.Sampling), standIn.Conditions[sample.Name].LogParameters(standIn.Beta), standIn.Forward)
        : new(experiment.Channels, standIn.Events, standIn.Xi, new ModelParameters(), Clock.PerCycle, Truth: null, Forward: false);

    private TaskNode AddFile(string name, bool compensate, Func<StandInParameters, Work> synthesis)
    {
        if (!_files.TryGetValue(name, out var task))
        {
            var source = folder is null ? graph.Add(name, synthesis(experiment.StandIn!)).File(StandInFile.Name) : TaskInput.FromFile(folder.PathOf(name));
            var work = folder is null ? new Ingest(experiment.Channels, EventFormat.Fcs, DataSet: null, Compensate: false) : new Ingest(experiment.Channels, EventFiles.FormatOf(name), experiment.DataSet, compensate);
            task = _files[name] = graph.Add(name, work, new Inputs { ["file"] = source });
        }

        return task;
    }
}
