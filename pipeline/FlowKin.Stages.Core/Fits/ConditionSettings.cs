using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>All that defines one condition of a fit. A task that needs less takes a narrower view, and so reruns less often.</summary>
/// <param name="Prior">With σ, whether or not the settled model has it. Null where it comes from <see cref="PriorSource"/>.</param>
internal sealed record ConditionSettings(
    string Name,
    SimulatorSettings Simulator,
    Prior? Prior,
    double StrayLimit = 0,
    StoredCells? Cells = null
)
{
    public StoredPriors? PriorSource { get; init; }

    /// <summary>The control's cells, as they compare with this condition's. Null without a control.</summary>
    public StoredCells? Control { get; init; }

    /// <summary>Null until it has been fitted by itself.</summary>
    public StoredContest? Contest { get; init; }

    /// <summary>The places of the conditions that share β. The first group's is reported.</summary>
    public static IReadOnlyList<int[]> Groups(TaskContext context, IReadOnlyList<ConditionSettings> conditions) =>
        Fitting.Comparing.Contest.Groups(
            conditions[0].Simulator.Model(),
            [.. conditions.Select(condition => condition.Contest?.Read(context))]
        );

    public ConditionSettings WithPriorFrom(StoredPriors priors) => this with { Prior = null, PriorSource = priors };

    public ConditionSettings WithoutCells() =>
        this with
        {
            Cells = null,
            Control = null,
            Contest = null,
            StrayLimit = 0,
        };

    public ConditionSettings ModelAndPrior() =>
        WithoutCells() with
        {
            Simulator = Simulator with { Instrument = null },
        };

    public LikelihoodSource AsSampled(TaskContext context, LikelihoodSource source) =>
        Contest?.Read(context).MayNeedSwitching() == false && Simulator.Model().Switches ? source.Coarser() : source;

    public Prior LoadPrior(TaskContext context) =>
        Prior is null
            ? PriorSource!.Read(context)[Name]
            : new Hypothesis(Simulator.Model(), Prior).PriorFor(Simulator.Model(context));

    public Condition Load(TaskContext context) =>
        new(Simulator.Load(context), LoadPrior(context), Cells!.Readings(context))
        {
            StrayLimit = StrayLimit,
            ControlCells = Simulator.Instrument?.Background.Read(context).Cells,
        };

    /// <summary>In rising order, and in this condition's units.</summary>
    public double[] LoadControl(TaskContext context)
    {
        var gain = Simulator.Instrument!.Gain(context);
        var readings = Array.ConvertAll(Control!.Readings(context), reading => reading * gain);
        Array.Sort(readings);
        return readings;
    }

    /// <summary>Its draws from each chain.</summary>
    public double[][][] LoadChains(TaskContext context, IEnumerable<StoredChain> chains) =>
        Simulator.Model(context) is var model ? [.. chains.Select(chain => chain.Draws(context, Name, model))] : [];

    public double[][] LoadDraws(TaskContext context, IEnumerable<StoredChain> chains) =>
        [.. LoadChains(context, chains).SelectMany(chain => chain)];
}
