using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>All that defines one condition of a fit. A task that needs less takes a narrower view, and so reruns less often.</summary>
/// <param name="Prior">Null where it comes from <see cref="PriorSource"/>.</param>
internal sealed record ConditionSettings(string Name, SimulatorSettings Simulator, Prior? Prior, double StrayLimit = 0, StoredCells? Cells = null)
{
    public StoredPriors? PriorSource { get; init; }

    public ConditionSettings WithPriorFrom(StoredPriors priors) => this with { Prior = null, PriorSource = priors };

    public ConditionSettings WithoutCells() => this with { Cells = null, StrayLimit = 0 };

    public ConditionSettings ModelAndPrior() => WithoutCells() with { Simulator = Simulator with { Instrument = null } };

    public Prior LoadPrior(TaskContext context) => Prior ?? PriorSource!.Read(context)[Name];

    public Condition Load(TaskContext context) => new(Simulator.Load(context), LoadPrior(context), Cells!.Readings(context))
    {
        StrayLimit = StrayLimit,
        ControlCells = Simulator.Instrument?.Background.Read(context).Cells,
    };

    /// <summary>In rising order, and in this condition's units.</summary>
    public double[] LoadControl(TaskContext context, StoredCells control)
    {
        var gain = Simulator.Instrument!.Gain(context);
        var readings = Array.ConvertAll(control.Readings(context), reading => reading * gain);
        Array.Sort(readings);
        return readings;
    }

    /// <summary>Its draws from each chain.</summary>
    public double[][][] LoadChains(TaskContext context, IEnumerable<StoredChain> chains) => [.. chains.Select(chain => chain.Draws(context, Name, Simulator.Model()))];

    public double[][] LoadDraws(TaskContext context, IEnumerable<StoredChain> chains) => [.. LoadChains(context, chains).SelectMany(chain => chain)];
}
