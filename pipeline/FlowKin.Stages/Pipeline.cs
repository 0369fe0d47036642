using System.Runtime.InteropServices;
using System.Text.Json;
using FlowKin.Configuration;
using FlowKin.Engine;
using FlowKin.Engine.Slurm;
using FlowKin.Paper;
using FlowKin.Paper.Conventions;
using FlowKin.Stages.Calibration;
using FlowKin.Stages.Courses;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Training;

namespace FlowKin.Stages;

/// <summary>All the tasks that a parameter file asks for. Making one checks the file, and runs nothing.</summary>
public sealed class Pipeline
{
    /// <summary>A stage that is planned only when it is asked for.</summary>
    public const string ConventionsStage = OptionalStages.Conventions,
        CalibrationStage = OptionalStages.Calibration;

    private readonly PipelineSource _source;
    private readonly ClusterPlan _cluster;

    private Pipeline(
        TaskGraph graph,
        IReadOnlyList<ResultFolder> results,
        PipelineSource source,
        ClusterPlan cluster
    ) => (Graph, Results, _source, _cluster) = (graph, results, source, cluster);

    /// <summary>The JSON Schema of a parameter file.</summary>
    public static string Schema => ParameterSchema.Of<RunParameters>("FlowKin parameters");

    public TaskGraph Graph { get; }

    public IReadOnlyList<ResultFolder> Results { get; }

    /// <summary>Whether its plan rests on a sheet, on what a folder holds, or on a skipped file. No task reads those, so only planning again shows a change.</summary>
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
    ) => Plan(new(parameterFile, text, [.. overrides], stages, Environment.CurrentDirectory));

    /// <summary>For a worker: the same pipeline again, from <see cref="SlurmOptions.Plan"/>. It moves to the run's working directory.</summary>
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
        static bool Trains(TaskNode task) => task.Work is Train or RefineFlows or TrainCourseFlow;
        if (
            TrainingBuild.HasLibtorch
            || !Graph.Needed(_source.Stages).Any(Trains)
            || !Scheduler
                .Preview(Graph, new(outFolder, Jobs: 1) { Stages = _source.Stages })
                .Any(own => Trains(own.Task) && own.State == PreviewState.WillRun)
        )
        {
            return;
        }

        var runtime = RuntimeInformation.RuntimeIdentifier;
        var remedy = runtime is "linux-x64" or "osx-arm64" or "win-x64"
            ? $"get the archive flowkin-{runtime}-full"
            : $"libtorch does not exist for {runtime}, so use a -full archive on linux-x64, osx-arm64 or win-x64";
        throw new InputException(
            $"this run needs a flow, as time courses, the paper and model.likelihood: flow do, but this FlowKin has no libtorch to train one; {remedy}"
        );
    }

    private static Pipeline Plan(PipelineSource source)
    {
        var (file, stages) = (ParameterFile.Parse(source.Path, source.Text, source.Overrides), source.Stages);
        var given = file.Bind<RunParameters>();
        var folder = given.Experiment is { Data: null, StandIn: not null, Sheet: [] }
            ? null
            : new DataFolder(file, given.Experiment);
        var (experiment, intake) =
            given.Experiment.Sheet.Count > 0
                ? new SheetPlan(file, given.Experiment, folder!).Read()
                : (given.Experiment, Intake.None);
        var parameters = (given with { Experiment = experiment }).Settled();
        var rules = new ParameterRules(file);
        rules.Check(parameters);
        PaperRules.Check(rules, parameters);

        if (folder is not null)
        {
            folder.Check(parameters.Experiment);
            (experiment, intake) = new SparseWells(parameters, folder).Remove(
                rules,
                intake.WithWells(parameters.Experiment, folder)
            );
            parameters = parameters with { Experiment = experiment };
        }

        var graph = new TaskGraph(parameters.Seed);
        var files = new SamplePlan(graph, parameters.Experiment, folder);
        var plan = new ExperimentPlan(graph, parameters, files);
        var synthetic = folder?.HoldsStandIns ?? true;
        var (folders, report) = new ResultPlan(graph, plan, files, intake, synthetic).Add();
        List<ResultFolder> results = [.. folders];
        if (parameters.Paper is { } paper)
        {
            results.Add(new PaperPlan(graph, paper, plan).Add(report, synthetic));
        }

        if (stages?.Contains(ConventionsStage) == true)
        {
            rules.Require(
                plan.Conditions.Count > 0,
                ["experiment", "conditions"],
                "has no steady condition, whose conventions could be compared"
            );
            results.Add(ConventionsPlan.Add(graph, plan, files, synthetic));
        }

        if (stages?.Contains(CalibrationStage) == true)
        {
            results.Add(
                CalibrationPlan.Add(
                    graph,
                    plan,
                    parameters.Paper is null ? [] : [PaperPlan.CalibrationOf(parameters.Paper)]
                )
            );
        }

        return new Pipeline(graph, results, source, new ClusterPlan(parameters.Slurm))
        {
            ReadsBeyondItsTasks = intake.Sheets.Count + intake.Skipped.Count > 0,
        };
    }
}

/// <summary>All that a pipeline is planned from. A worker gets a copy, so the parameter file may be edited while jobs wait.</summary>
internal sealed record PipelineSource(
    string Path,
    string Text,
    IReadOnlyList<string> Overrides,
    IReadOnlyCollection<string>? Stages,
    string WorkingFolder
);
