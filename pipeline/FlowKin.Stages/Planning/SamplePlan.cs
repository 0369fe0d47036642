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
    private readonly List<(BeadParameters Beads, TaskNode Task)> _beads = [];

    /// <summary>Each calibration that was asked for.</summary>
    public IReadOnlyList<(BeadParameters Beads, TaskNode Task)> Calibrations => _beads;

    public static TaskInput CellsOf(TaskNode sample) => sample.File(CellTable.FileName);

    public TaskNode AddSample(string taskName, NamedSample sample, CleaningParameters cleaning) => graph.Add(
        taskName,
        new Clean(cleaning),
        new Inputs().WithEach("file", sample.Sample.Files.Select(name => AddFile(name, standIn => Synthesis(standIn, sample)))));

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

        var file = AddFile(beads.File, standIn => new SynthesizeBeads(experiment.Channels, beads.Values, standIn.Xi));
        var name = sameFile.Count == 0 ? beads.File : Roles.Numbered(beads.File, sameFile.Count);
        _beads.Add((beads, graph.Add(name, new CalibrateBeads(beads.Values, beads.Method), new Inputs { ["file"] = file })));
        return _beads[^1].Task;
    }

    private SynthesizeSample Synthesis(StandInParameters standIn, NamedSample sample) => sample.Sample is ConditionParameters condition
        ? new(experiment.Channels, standIn.Events, standIn.Xi, standIn.Model, condition.ClockFor(standIn.Model.Sampling), standIn.Conditions[sample.Name].LogParameters(standIn.Beta), standIn.Forward)
        : new(experiment.Channels, standIn.Events, standIn.Xi, new ModelParameters(), Clock.PerCycle, Truth: null, Forward: false);

    private TaskNode AddFile(string name, Func<StandInParameters, Work> synthesis)
    {
        if (!_files.TryGetValue(name, out var task))
        {
            var source = folder is null ? graph.Add(name, synthesis(experiment.StandIn!)).File(StandInFile.Name) : TaskInput.FromFile(folder.PathOf(name));
            task = _files[name] = graph.Add(name, new Ingest(experiment.Channels), new Inputs { ["file"] = source });
        }

        return task;
    }
}
