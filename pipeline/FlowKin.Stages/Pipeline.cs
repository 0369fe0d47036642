using System.Runtime.InteropServices;
using System.Text.Json;
using FlowKin.Configuration;
using FlowKin.Engine;
using FlowKin.Engine.Slurm;
using FlowKin.Paper;
using FlowKin.Paper.Conventions;
using FlowKin.Stages.Calibration;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Training;

namespace FlowKin.Stages;

/// <summary>All the tasks that a parameter file asks for. Making one checks the file, and runs nothing.</summary>
public sealed class Pipeline
{
    /// <summary>A stage that is planned only when it is asked for.</summary>
    public const string ConventionsStage = OptionalStages.Conventions;

    /// <summary>A stage that is planned only when it is asked for.</summary>
    public const string CalibrationStage = OptionalStages.Calibration;

    private readonly PipelineSource _source;
    private readonly ClusterPlan _cluster;

    private Pipeline(TaskGraph graph, IReadOnlyList<ResultFolder> results, PipelineSource source, ClusterPlan cluster)
    {
        Graph = graph;
        Results = results;
        _source = source;
        _cluster = cluster;
    }

    /// <summary>The JSON Schema of a parameter file.</summary>
    public static string Schema => ParameterSchema.Of<RunParameters>("FlowKin parameters");

    public TaskGraph Graph { get; }

    public IReadOnlyList<ResultFolder> Results { get; }

    /// <summary>
    /// Whether its plan rests on a sheet, on what a folder holds, or on a skipped file. No task reads those, so only
    /// planning again shows a change.
    /// </summary>
    internal bool ReadsBeyondItsTasks { get; private init; }

    /// <param name="overrides">KEY=VALUE, as given to --set.</param>
    /// <param name="stages">Those that will be run, or null for the default ones.</param>
    /// <exception cref="ParameterException">The parameters, or the files that they name, are at fault.</exception>
    public static Pipeline Load(
        string parameterFile,
        IEnumerable<string> overrides,
        IReadOnlyCollection<string>? stages = null
    ) => Parse(parameterFile, ParameterFile.ReadText(parameterFile), overrides, stages);

    /// <summary>As <see cref="Load"/>, for a file that has been read already.</summary>
    public static Pipeline Parse(
        string parameterFile,
        string text,
        IEnumerable<string> overrides,
        IReadOnlyCollection<string>? stages
    ) => Plan(new PipelineSource(parameterFile, text, [.. overrides], stages, Environment.CurrentDirectory));

    /// <summary>
    /// For a worker: the same pipeline again, from <see cref="SlurmOptions.Plan"/>. It moves to the run's working
    /// directory.
    /// </summary>
    public static Pipeline Replan(string plan)
    {
        var source = JsonSerializer.Deserialize<PipelineSource>(plan)!;
        Environment.CurrentDirectory = source.WorkingFolder;
        return Plan(source);
    }

    /// <param name="worker">The command that a job runs.</param>
    public SlurmOptions OnSlurm(IReadOnlyList<string> worker) =>
        _cluster.Options(worker, JsonSerializer.Serialize(_source));

    /// <exception cref="InputException">A flow that the store lacks must be trained, and this build cannot.</exception>
    internal void RequireLibtorch(string outFolder)
    {
        if (TrainingBuild.HasLibtorch || !WillTrain(outFolder))
        {
            return;
        }

        var runtime = RuntimeInformation.RuntimeIdentifier;
        var remedy = runtime is "linux-x64" or "osx-arm64" or "win-x64"
            ? $"get the archive flowkin-{runtime}-full"
            : $"libtorch does not exist for {runtime}, so use a -full archive on linux-x64, osx-arm64 or win-x64";
        throw new InputException(
            "this run needs a flow, as the paper, model.likelihood: flow and a course under size: cycle do,  "
                + $"but this FlowKin has no libtorch to train one; {remedy}"
        );
    }

    private bool WillTrain(string outFolder)
    {
        static bool Trains(TaskNode task) => task.Work is Train or RefineFlows or TrainCourseFlow;
        if (!Graph.Needed(_source.Stages).Any(Trains))
        {
            return false;
        }

        var previews = Scheduler.Preview(Graph, new RunOptions(outFolder, Jobs: 1) { Stages = _source.Stages });
        return previews.Any(preview => Trains(preview.Task) && preview.State == PreviewState.WillRun);
    }

    private static Pipeline Plan(PipelineSource source)
    {
        var file = ParameterFile.Parse(source.Path, source.Text, source.Overrides);
        var (parameters, rules, folder, gates, intake) = Check(file);

        var graph = new TaskGraph(parameters.Seed);
        var samplePlan = new SamplePlan(graph, parameters.Experiment, folder) { Gates = gates };
        var experimentPlan = new ExperimentPlan(graph, parameters, samplePlan);
        var synthetic = folder?.HoldsStandIns ?? true;
        var (resultFolders, report) = new ResultPlan(graph, experimentPlan, samplePlan, intake, synthetic).Add();
        List<ResultFolder> results = [.. resultFolders];
        if (parameters.Paper is { } paper)
        {
            results.Add(new PaperPlan(graph, paper, experimentPlan).Add(report, synthetic));
        }

        var stages = source.Stages ?? [];
        if (stages.Contains(ConventionsStage))
        {
            rules.Require(
                experimentPlan.JointTubes.Tubes.Count > 0,
                ["experiment", "conditions"],
                "has no steady condition, whose conventions could be compared"
            );
            results.Add(ConventionsPlan.Add(graph, experimentPlan, samplePlan, synthetic));
        }

        if (stages.Contains(CalibrationStage))
        {
            var calibration = CalibrationPlan.Add(
                graph,
                experimentPlan,
                parameters.Paper is null ? [] : [PaperPlan.CalibrationOf(parameters.Paper)]
            );
            results.Add(calibration);
        }

        return new Pipeline(graph, results, source, new ClusterPlan(parameters.Slurm))
        {
            ReadsBeyondItsTasks = intake.Sheets.Count + intake.Skipped.Count > 0,
        };
    }

    /// <summary>Reads any sample sheets, checks the parameters and their files, and leaves out sparse wells.</summary>
    private static CheckedInput Check(ParameterFile file)
    {
        var given = file.Bind<RunParameters>();
        var hasOnlyStandIns = given.Experiment is { Data: null, StandIn: not null, Sheet: [] };
        var folder = hasOnlyStandIns ? null : new DataFolder(file, given.Experiment);

        var experiment = given.Experiment;
        var intake = Intake.None;
        if (experiment.Sheet.Count > 0)
        {
            (experiment, intake) = new SheetPlan(file, experiment, folder!).Read();
        }

        var parameters = (given with { Experiment = experiment }).Settled();
        var rules = new ParameterRules(file);
        rules.Check(parameters);
        PaperRules.Check(rules, parameters);

        folder?.Check(parameters.Experiment);
        var gates = GatePlan.Of(file, parameters.Experiment, folder);
        intake = intake with { Warnings = [.. gates.Remarks(), .. intake.Warnings] };
        if (folder is not null)
        {
            var sparseWells = new SparseWells(parameters, folder, gates);
            (experiment, intake) = sparseWells.Remove(rules, intake.WithWells(parameters.Experiment, folder));
            parameters = parameters with { Experiment = experiment };
        }

        return new CheckedInput(parameters, rules, folder, gates, intake);
    }

    /// <param name="Folder">Null if the experiment has only stand-ins.</param>
    private sealed record CheckedInput(
        RunParameters Parameters,
        ParameterRules Rules,
        DataFolder? Folder,
        GatePlan Gates,
        Intake Intake
    );
}

/// <summary>
/// All that a pipeline is planned from. A worker gets a copy, so the parameter file may be edited while jobs wait.
/// </summary>
internal sealed record PipelineSource(
    string Path,
    string Text,
    IReadOnlyList<string> Overrides,
    IReadOnlyCollection<string>? Stages,
    string WorkingFolder
);
