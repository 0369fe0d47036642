using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that fit one experiment.</summary>
internal sealed class ExperimentPlan
{
    /// <summary>The priors of the authors' ABC, from which their training distribution and prior come.</summary>
    private static readonly PriorParameters AbcPrior = new()
    {
        Beta = LogPriorParameters.Normal(10, 3),
        LambdaAct = LogPriorParameters.Normal(0, 1),
        LambdaIna = LogPriorParameters.Normal(0, 1),
        Sigma = LogPriorParameters.Normal(-2.3, 1),
    };

    private readonly TaskGraph _graph;
    private readonly string _name;
    private readonly ConditionPlan[] _beforeAbc;

    /// <param name="suffix">Tells apart the tasks of several fits to the same files.</param>
    public ExperimentPlan(TaskGraph graph, RunParameters parameters, SamplePlan files, string suffix = "")
    {
        Parameters = parameters;
        var experiment = parameters.Experiment;
        var name = experiment.Name + suffix;
        var named = NamedSample.AllOf(experiment);
        Beads = files.AddBeads(experiment.Beads);
        Samples = [.. named.Select(sample => (sample.Name, files.AddSample(sample.Name + suffix, sample, parameters.Cleaning)))];
        Autofluorescence = graph.Add(
            NamedSample.ControlName + suffix,
            new LearnAutofluorescence(parameters.Cleaning.NonPositive),
            new Inputs { ["cells"] = SamplePlan.CellsOf(Samples[0].Task) });

        var control = new Inputs { ["autofluorescence"] = Autofluorescence }.WithTask("control beads", files.AddBeads(experiment.Control.Beads) ?? Beads);
        ConditionPlan[] conditions = [.. named.Zip(Samples).Skip(1).Select(pair => new ConditionPlan(
            Settings(parameters, pair.First.Name), control.WithTask("beads", files.AddBeads(pair.First.Sample.Beads) ?? Beads), SamplePlan.CellsOf(pair.Second.Task)))];

        (_graph, _name, _beforeAbc) = (graph, name, conditions);
        JointAbc = parameters.Abc.Role == AbcRole.Prior ? AddJointAbc() : null;
        Conditions = JointAbc is null ? conditions : [.. conditions.Select(condition => condition with { Settings = condition.Settings with { Prior = null }, PriorSource = JointAbc })];
        FirstFlow[] flows = [.. FirstFlow.Groups(Conditions, index => files.AddBeads(named[index + 1].Sample.Beads)).Select(places =>
        {
            ConditionPlan[] served = [.. places.Select(place => Conditions[place])];
            TaskNode[] roughFits = JointAbc is null ? [.. served.Select(condition => AddAbc($"{name}/{condition.Name}", parameters.Abc, condition))] : [];
            var inputs = ConditionPlan.All(served, condition => condition == served[0] ? condition.ForSimulating : condition.ForPrior).WithEach("rough fit", roughFits);
            var work = new Train(parameters.Training, [.. served.Select(condition => condition.Settings with { StrayLimit = 0 })]);
            return new FirstFlow(graph.Add($"{name}/{served[0].Name}{(served.Length > 1 ? " and others" : "")}", work, inputs), places);
        })];

        Units = new Units(experiment.Conditions.Values.First().IsTimed(), Calibrated: experiment.Beads is not null || experiment.Xi is not null);
        Posterior = PosteriorPlan.Add(graph, name, parameters, Conditions, flows, new PosteriorPlan.Options(Units, TestsPrior: true, experiment.XiError, Beads, SamplePlan.CellsOf(Samples[0].Task)));
    }

    public RunParameters Parameters { get; }

    public TaskNode? Beads { get; }

    /// <summary>The clean tasks, the control's first.</summary>
    public IReadOnlyList<(string Name, TaskNode Task)> Samples { get; }

    public TaskNode Autofluorescence { get; }

    /// <summary>The one ABC chain over all conditions, where it gives the prior.</summary>
    public TaskNode? JointAbc { get; }

    public IReadOnlyList<ConditionPlan> Conditions { get; }

    public Units Units { get; }

    public PosteriorPlan Posterior { get; }

    /// <summary>The paper's ABC, whatever the role of ABC in this fit.</summary>
    public TaskNode AddJointAbc() => AddAbc(
        _name,
        Parameters.Abc with { Role = AbcRole.Prior },
        [.. _beforeAbc.Select(condition => condition with { Settings = condition.Settings with { Prior = AbcPrior.For(condition.Settings.Simulator.KineticModel()) } })]);

    private static ConditionSettings Settings(RunParameters parameters, string name)
    {
        var experiment = parameters.Experiment;
        var clock = experiment.Conditions[name].ClockFor(parameters.Model.Sampling);
        var simulator = new SimulatorSettings(ModelKind.TwoState, parameters.Model, clock, experiment.Xi, experiment.NoiseScale);
        return new ConditionSettings(name, simulator, parameters.Prior.For(simulator.KineticModel()), experiment.Strays);
    }

    private TaskNode AddAbc(string name, AbcParameters abc, params ConditionPlan[] fitted) => _graph.Add(
        name,
        new Precalibrate(abc.ToPrecalibration(), [.. fitted.Select(condition => condition.Settings with { StrayLimit = 0 })]),
        ConditionPlan.All(fitted, condition => condition.ForFitting));
}
