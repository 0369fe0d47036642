using FlowKin.Engine;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that give tubes their flows: abc, train and refine.</summary>
internal sealed class SteadyFlowsPlan
{
    /// <summary>
    /// From this many tubes with one simulator, one flow serves them all. Fewer train sooner side by side.
    /// </summary>
    private const int FewestSharing = 5;

    private readonly TaskGraph _graph;
    private readonly string _name;
    private readonly RunParameters _parameters;
    private readonly IReadOnlyList<ConditionSettings> _beforeAbc;
    private FirstFlow[]? _firstFlows;

    public SteadyFlowsPlan(
        TaskGraph graph,
        string name,
        RunParameters parameters,
        IReadOnlyList<ConditionSettings> tubes
    )
    {
        _graph = graph;
        _name = name;
        _parameters = parameters;
        _beforeAbc = tubes;
        JointAbc = parameters.Abc.Role == AbcRole.Prior && tubes.Count > 0 ? AddJointAbc() : null;
        Tubes = JointAbc is null ? tubes : [.. tubes.Select(tube => tube.WithPriorFrom(JointAbc.Priors))];
    }

    /// <summary>The one ABC chain over all tubes, where it gives the prior.</summary>
    public StoredChain? JointAbc { get; }

    /// <summary>With their priors.</summary>
    public IReadOnlyList<ConditionSettings> Tubes { get; }

    /// <summary>The paper's ABC, whatever the role of ABC in this fit.</summary>
    public StoredChain AddJointAbc()
    {
        var withAuthorsPrior = _beforeAbc.Select(tube =>
            tube with
            {
                Prior = AbcParameters.AuthorsPrior(tube.Simulator.Model()),
            }
        );
        return AddAbc(_name, _parameters.Abc with { Role = AbcRole.Prior }, withAuthorsPrior);
    }

    /// <summary>They are added once.</summary>
    public IReadOnlyList<FirstFlow> FirstFlows() => _firstFlows ??= [.. TubesOfEachFlow().Select(AddFirstFlow)];

    /// <summary>For each tube, a flow that is refined around its own posterior, with its own β.</summary>
    public FlowOfTube[] AddRefinementsApart()
    {
        var flows = new FlowOfTube[Tubes.Count];
        foreach (var first in FirstFlows())
        {
            ConditionSettings[] served = [.. first.Conditions.Select(place => Tubes[place] with { Control = null })];
            var renumbered = first with { Conditions = [.. Enumerable.Range(0, served.Length)] };
            var work = new RefineFlows(
                _parameters.Refine,
                _parameters.Training.Device,
                served,
                Verdicts: null,
                [renumbered],
                CoversVaguerPrior: true
            );
            var refined = _graph.Make(NameOf(served), work);
            foreach (var (index, place) in first.Conditions.Index())
            {
                flows[place] = new FlowOfTube(refined, index);
            }
        }

        return flows;
    }

    private IEnumerable<int[]> TubesOfEachFlow() =>
        Enumerable
            .Range(0, Tubes.Count)
            .GroupBy(place => Tubes[place].Simulator)
            .SelectMany(alike => alike.Chunk(alike.Count() >= FewestSharing ? alike.Count() : 1));

    private FirstFlow AddFirstFlow(int[] places)
    {
        var served = Array.ConvertAll(places, place => Tubes[place]);
        var roughFits = JointAbc is null
            ? Array.ConvertAll(served, tube => AddAbc(NameOf([tube]), _parameters.Abc, [tube]))
            : [];

        // They have one simulator, so only the first needs its instrument.
        ConditionSettings[] withoutCells =
        [
            served[0].WithoutCells(),
            .. served.Skip(1).Select(tube => tube.ModelAndPrior()),
        ];
        return new FirstFlow(
            _graph.Make(NameOf(served), new Train(_parameters.Training, withoutCells, roughFits)),
            places
        );
    }

    private StoredChain AddAbc(string name, AbcParameters abc, IEnumerable<ConditionSettings> tubes)
    {
        ConditionSettings[] fitted = [.. tubes.Select(tube => tube with { StrayLimit = 0, Control = null })];
        return _graph.Make(name, new Precalibrate(abc.ToPrecalibration(), fitted));
    }

    private string NameOf(ConditionSettings[] served) =>
        $"{_name}/{served[0].Name}{(served.Length > 1 ? " and others" : "")}";
}
