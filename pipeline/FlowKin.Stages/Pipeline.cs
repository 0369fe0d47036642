using FlowKin.Configuration;
using FlowKin.Engine;
using FlowKin.Stages.Calibration;
using FlowKin.Stages.Paper;
using FlowKin.Stages.Paper.Conventions;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;

namespace FlowKin.Stages;

/// <summary>All the tasks that a parameter file asks for. Making one checks the file, and runs nothing.</summary>
public sealed class Pipeline
{
    /// <summary>A stage that is planned only when it is asked for.</summary>
    public const string ConventionsStage = "conventions", CalibrationStage = "calibrate";

    private Pipeline(TaskGraph graph, IReadOnlyList<ResultFolder> results) => (Graph, Results) = (graph, results);

    /// <summary>The JSON Schema of a parameter file.</summary>
    public static string Schema => ParameterSchema.Of<RunParameters>("FlowKin parameters");

    public TaskGraph Graph { get; }

    public IReadOnlyList<ResultFolder> Results { get; }

    /// <param name="overrides">KEY=VALUE, as given to --set.</param>
    /// <param name="stages">Those that will be run, or null for the default ones.</param>
    /// <exception cref="ParameterException">The parameters, or the files that they name, are at fault.</exception>
    public static Pipeline Load(string parameterFile, IEnumerable<string> overrides, IReadOnlyCollection<string>? stages = null)
    {
        var file = ParameterFile.Load(parameterFile, overrides);
        var parameters = file.Bind<RunParameters>();
        new ParameterRules(file).Check(parameters);

        var experiment = parameters.Experiment;
        var folder = experiment is { Data: null, StandIn: not null } ? null : new DataFolder(file, experiment);
        folder?.Check();

        var graph = new TaskGraph(parameters.Seed);
        var files = new SamplePlan(graph, experiment, folder);
        var plan = new ExperimentPlan(graph, parameters, files);
        var synthetic = folder?.HoldsStandIns ?? true;
        List<ResultFolder> results = [.. ResultPlan.Add(graph, plan, files, synthetic)];
        if (parameters.Paper is { } paper)
        {
            results.Add(new PaperPlan(graph, paper, plan).Add(results[0].Task, synthetic));
        }

        if (stages?.Contains(ConventionsStage) == true)
        {
            results.Add(ConventionsPlan.Add(graph, plan, files, synthetic));
        }

        if (stages?.Contains(CalibrationStage) == true)
        {
            results.Add(CalibrationPlan.Add(graph, plan));
        }

        return new Pipeline(graph, results);
    }
}
