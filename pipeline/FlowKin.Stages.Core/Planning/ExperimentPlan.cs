using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that fit one experiment.</summary>
internal sealed class ExperimentPlan
{
    /// <summary>From this many conditions with one simulator, one flow serves them all. Fewer train sooner side by side.</summary>
    private const int FewestSharing = 5;

    private readonly TaskGraph _graph;
    private readonly string _name;
    private readonly ConditionSettings[] _beforeAbc;
    private readonly Fit? _fit;

    /// <param name="parameters">With the model settled.</param>
    /// <param name="suffix">Tells apart the tasks of several fits to the same files.</param>
    /// <param name="courses">Another fit's, to share its flows.</param>
    public ExperimentPlan(
        TaskGraph graph,
        RunParameters parameters,
        SamplePlan files,
        string suffix = "",
        CoursePlan? courses = null
    )
    {
        var experiment = parameters.Experiment;
        (Parameters, _graph, _name, CoursePlan) = (parameters, graph, experiment.Name + suffix, courses ?? new(graph));
        Cells = new CellsPlan(graph, parameters, files, suffix);
        Units = new Units(
            experiment.Conditions.Values.First().IsTimed(),
            Calibrated: experiment.Beads is not null || experiment.Xi is not null
        );
        var amounts = new Amounts(Units, experiment.XiError, Cells.Beads);
        Steady = [.. Cells.Tubes.Where(tube => tube.Sample.Hour is null)];
        Courses =
        [
            .. Cells
                .Tubes.Where(tube => tube.Sample.Hour is not null)
                .GroupBy(tube => tube.Sample.Condition)
                .Select(tubes => CoursePlan.Add(_name, parameters, [.. tubes], Cells.Size.Known, amounts)),
        ];

        _beforeAbc = [.. Steady.Select(tube => tube.Settings)];
        JointAbc = parameters.Abc.Role == AbcRole.Prior && Steady.Count > 0 ? AddJointAbc() : null;
        Conditions =
        [
            .. _beforeAbc
                .Select(condition => JointAbc is null ? condition : condition.WithPriorFrom(JointAbc.Priors))
                .Select(condition =>
                    condition with
                    {
                        Contest = graph.Make(
                            $"{_name}/{condition.Name}",
                            new CompareModels(condition with { Control = null })
                        ),
                    }
                ),
        ];
        if (Steady.Count > 0)
        {
            var posterior = new PosteriorPlan(graph, _name, parameters, Conditions);
            StoredLikelihoods likelihoods =
                parameters.Model.Likelihood == LikelihoodChoice.Exact
                    ? posterior.AddLaws()
                    : posterior.AddRefinement(AddFirstFlows(), coversVaguerPrior: true);
            _fit = posterior.Add(likelihoods, amounts, testsPrior: true, [.. Steady.Select(tube => tube.Replicates)]);
        }

        Design =
        [
            .. NamedSample
                .InOrder(experiment.Conditions.Keys)
                .Select(name =>
                    experiment.Conditions[name] is var own
                        ? new ConditionDesign(
                            name,
                            own.IsCourse() ? 1 : own.Parts(experiment.Replicates).Count,
                            own.Dose,
                            own.Series,
                            own.IsCourse()
                        )
                        : null!
                ),
        ];
        if (experiment.Baseline is not null || CompareConditions.SeriesOf(Design).Length > 0)
        {
            StoredEstimates[] estimates =
            [
                .. Courses
                    .Select(StoredEstimates? (course) => course.Estimates)
                    .Prepend(_fit?.Estimates)
                    .OfType<StoredEstimates>(),
            ];
            Comparison = graph.Make(
                $"{_name}, compared",
                new CompareConditions(Design, experiment.Baseline, experiment.DoseUnit ?? "", estimates)
            );
        }
    }

    public RunParameters Parameters { get; }

    public CellsPlan Cells { get; }

    public IReadOnlyList<Tube> Steady { get; }

    /// <summary>The one ABC chain over all steady conditions, where it gives the prior.</summary>
    public StoredChain? JointAbc { get; }

    /// <summary>The steady ones, with their priors and their contests.</summary>
    public IReadOnlyList<ConditionSettings> Conditions { get; }

    public CoursePlan CoursePlan { get; }

    public IReadOnlyList<CourseFit> Courses { get; }

    public Units Units { get; }

    public IReadOnlyList<ConditionDesign> Design { get; }

    /// <summary>Null without a baseline or doses.</summary>
    public StoredComparison? Comparison { get; }

    /// <summary>Of the steady conditions.</summary>
    public Fit Fit => _fit ?? throw new InvalidOperationException("The experiment has no steady condition.");

    /// <summary>The paper's ABC, whatever the role of ABC in this fit.</summary>
    public StoredChain AddJointAbc() =>
        AddAbc(
            _name,
            Parameters.Abc with
            {
                Role = AbcRole.Prior,
            },
            [
                .. _beforeAbc.Select(condition =>
                    condition with
                    {
                        Prior = AbcParameters.AuthorsPrior(condition.Simulator.Model()),
                    }
                ),
            ]
        );

    public DrawFit DrawingOfFit(IEnumerable<int> places) =>
        new(
            Parameters.Experiment.Channels.Fluorescence,
            [.. places.Select(place => new CheckedCondition(Conditions[place], place, Fit.Checks[place]))],
            Fit.Likelihoods
        );

    private FirstFlow[] AddFirstFlows() =>
        [
            .. Enumerable
                .Range(0, Conditions.Count)
                .GroupBy(place => Conditions[place].Simulator)
                .SelectMany(same =>
                    same.Count() >= FewestSharing
                        ?
                        [
                            [.. same],
                        ]
                        : same.Chunk(1)
                )
                .Select(places =>
                {
                    ConditionSettings[] served = [.. places.Select(place => Conditions[place])];
                    StoredChain[] roughFits = JointAbc is null
                        ?
                        [
                            .. served.Select(condition =>
                                AddAbc($"{_name}/{condition.Name}", Parameters.Abc, condition)
                            ),
                        ]
                        : [];
                    var work = new Train(
                        Parameters.Training,
                        [
                            .. served.Select(
                                (condition, index) => index == 0 ? condition.WithoutCells() : condition.ModelAndPrior()
                            ),
                        ],
                        roughFits
                    );
                    return new FirstFlow(
                        _graph.Make($"{_name}/{served[0].Name}{(served.Length > 1 ? " and others" : "")}", work),
                        places
                    );
                }),
        ];

    private StoredChain AddAbc(string name, AbcParameters abc, params ConditionSettings[] fitted) =>
        _graph.Make(
            name,
            new Precalibrate(
                abc.ToPrecalibration(),
                [.. fitted.Select(condition => condition with { StrayLimit = 0, Control = null, Contest = null })]
            )
        );
}
