using FlowKin.Configuration;
using FlowKin.Engine;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;

namespace FlowKin.Stages;

/// <summary>All the tasks that a parameter file asks for. Making one checks the file, and runs nothing.</summary>
public sealed class Pipeline
{
    private Pipeline(TaskGraph graph, IReadOnlyList<ResultFolder> results) => (Graph, Results) = (graph, results);

    public TaskGraph Graph { get; }

    public IReadOnlyList<ResultFolder> Results { get; }

    /// <param name="overrides">KEY=VALUE, as given to --set.</param>
    /// <exception cref="ParameterException">The parameters, or the files that they name, are at fault.</exception>
    public static Pipeline Load(string parameterFile, IEnumerable<string> overrides)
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
        return new Pipeline(graph, [ResultPlan.Add(graph, plan, files, synthetic: folder?.HoldsStandIns ?? true)]);
    }
}
