using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that fit one experiment.</summary>
internal sealed class ExperimentPlan
{
    /// <summary>From this many conditions with one simulator, one flow serves them all. Fewer train sooner side by side.</summary>
    private const int FewestSharing = 5;

    private readonly TaskGraph _graph;
    private readonly string _name;
    private readonly ConditionSettings[] _beforeAbc;

    /// <param name="parameters">With the model settled.</param>
    /// <param name="suffix">Tells apart the tasks of several fits to the same files.</param>
    public ExperimentPlan(TaskGraph graph, RunParameters parameters, SamplePlan files, string suffix = "")
    {
        var experiment = parameters.Experiment;
        (Parameters, _graph, _name) = (parameters, graph, experiment.Name + suffix);
        var named = NamedSample.AllOf(experiment);
        var beads = files.AddBeads(experiment.Beads);
        Samples = [.. named.Select(sample => new Named<StoredSample>(sample.Name, files.AddSample(sample.Name + suffix, sample, parameters.Cleaning)))];
        Control = Samples[0].Stored.Cells;
        Autofluorescence = graph.Make(NamedSample.ControlName + suffix, new LearnAutofluorescence(parameters.Cleaning.NonPositive, Control));

        var controlBeads = files.AddBeads(experiment.Control.Beads) ?? beads;
        Size = new SizePlan(graph, _name, parameters, [.. named.Zip(Samples).Skip(1).Select(pair =>
            Settings(pair.First.Name, new Instrument(Autofluorescence, files.AddBeads(pair.First.Sample.Beads) ?? beads, controlBeads), pair.Second.Stored.Cells))]);
        _beforeAbc = [.. Size.Conditions];
        JointAbc = parameters.Abc.Role == AbcRole.Prior ? AddJointAbc() : null;
        Conditions = [.. _beforeAbc.Select(condition => JointAbc is null ? condition : condition.WithPriorFrom(JointAbc.Priors))
            .Select(condition => condition with { Contest = graph.Make($"{_name}/{condition.Name}", new CompareModels(condition with { Control = null })) })];

        Units = new Units(experiment.Conditions.Values.First().IsTimed(), Calibrated: experiment.Beads is not null || experiment.Xi is not null);
        var posterior = new PosteriorPlan(graph, _name, parameters, Conditions);
        StoredLikelihoods likelihoods = parameters.Model.Likelihood == LikelihoodChoice.Exact ? posterior.AddLaws() : posterior.AddRefinement(AddFirstFlows(), coversVaguerPrior: true);
        Fit = posterior.Add(likelihoods, new Amounts(Units, experiment.XiError, beads), testsPrior: true);
    }

    public RunParameters Parameters { get; }

    /// <summary>The control's comes first.</summary>
    public IReadOnlyList<Named<StoredSample>> Samples { get; }

    public StoredCells Control { get; }

    public StoredBackground Autofluorescence { get; }

    /// <summary>The one ABC chain over all conditions, where it gives the prior.</summary>
    public StoredChain? JointAbc { get; }

    public IReadOnlyList<ConditionSettings> Conditions { get; }

    public SizePlan Size { get; }

    public Units Units { get; }

    public Fit Fit { get; }

    /// <summary>The paper's ABC, whatever the role of ABC in this fit.</summary>
    public StoredChain AddJointAbc() => AddAbc(
        _name, Parameters.Abc with { Role = AbcRole.Prior }, [.. _beforeAbc.Select(condition => condition with { Prior = AbcParameters.AuthorsPrior(condition.Simulator.Model()) })]);

    public DrawFit DrawingOfFit(IEnumerable<int> places) =>
        new(Parameters.Experiment.Channels.Fluorescence, [.. places.Select(place => new CheckedCondition(Conditions[place], place, Fit.Checks[place]))], Fit.Likelihoods);

    private ConditionSettings Settings(string name, Instrument instrument, StoredCells cells)
    {
        var (experiment, model) = (Parameters.Experiment, Parameters.Model);
        var simulator = new SimulatorSettings(model.Gene, model.CultureOf(experiment.Conditions[name]) with { Differences = model.Differences() }, experiment.Xi, experiment.NoiseScale, instrument);
        return new ConditionSettings(name, simulator, Parameters.Prior.For(simulator.Model()), experiment.Strays, cells) { Control = Control };
    }

    private FirstFlow[] AddFirstFlows() =>
    [
        .. Enumerable.Range(0, Conditions.Count).GroupBy(place => Conditions[place].Simulator).SelectMany(same => same.Count() >= FewestSharing ? [[.. same]] : same.Chunk(1)).Select(places =>
        {
            ConditionSettings[] served = [.. places.Select(place => Conditions[place])];
            StoredChain[] roughFits = JointAbc is null ? [.. served.Select(condition => AddAbc($"{_name}/{condition.Name}", Parameters.Abc, condition))] : [];
            var work = new Train(Parameters.Training, [.. served.Select((condition, index) => index == 0 ? condition.WithoutCells() : condition.ModelAndPrior())], roughFits);
            return new FirstFlow(_graph.Make($"{_name}/{served[0].Name}{(served.Length > 1 ? " and others" : "")}", work), places);
        }),
    ];

    private StoredChain AddAbc(string name, AbcParameters abc, params ConditionSettings[] fitted) =>
        _graph.Make(name, new Precalibrate(abc.ToPrecalibration(), [.. fitted.Select(condition => condition with { StrayLimit = 0, Control = null, Contest = null })]));
}
