using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>
/// All that defines one tube of a fit. A task that needs less takes a narrower view, and so reruns less often.
/// </summary>
/// <param name="Prior">
/// With σ, whether or not the settled model has it. Null where it comes from <see cref="PriorSource"/>.
/// </param>
internal sealed record ConditionSettings(
    string Name,
    SimulatorSettings Simulator,
    Prior? Prior,
    double StrayLimit = 0,
    StoredCells? Cells = null
)
{
    public StoredPriors? PriorSource { get; init; }

    /// <summary>The control's cells, as they compare with this tube's. Null without a control.</summary>
    public StoredCells? Control { get; init; }

    public ConditionSettings WithPriorFrom(StoredPriors priors) => this with { Prior = null, PriorSource = priors };

    public ConditionSettings WithoutCells() => this with { Cells = null, Control = null, StrayLimit = 0 };

    public ConditionSettings ModelAndPrior() =>
        WithoutCells() with
        {
            Simulator = Simulator with { Instrument = null },
        };

    public Prior LoadPrior(TaskContext context) =>
        Prior is null
            ? PriorSource!.Read(context)[Name]
            : Priors.Narrowed(Prior, Simulator.Model(), Simulator.Model(context));

    public Condition Load(TaskContext context) =>
        new(Simulator.Load(context), LoadPrior(context), Cells!.Readings(context))
        {
            StrayLimit = StrayLimit,
            ControlCells = Simulator.Instrument?.Background.Read(context).Cells,
        };

    /// <summary>In rising order, and in this tube's units.</summary>
    public double[] LoadControl(TaskContext context)
    {
        var gain = Simulator.Instrument!.Gain(context);
        var readings = Array.ConvertAll(Control!.Readings(context), reading => reading * gain);
        Array.Sort(readings);
        return readings;
    }

    /// <summary>Its draws from some joint chains, one chain after another.</summary>
    public double[][] LoadDraws(TaskContext context, IEnumerable<StoredChain> chains)
    {
        var model = Simulator.Model(context);
        return [.. chains.SelectMany(chain => chain.Draws(context, Name, model))];
    }
}
