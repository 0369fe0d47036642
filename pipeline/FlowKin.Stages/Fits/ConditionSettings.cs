using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>With its simulator's inputs and "cells", all that defines one condition of a fit.</summary>
/// <param name="Prior">Null where it comes from the input "abc".</param>
internal sealed record ConditionSettings(string Name, SimulatorSettings Simulator, Prior? Prior, double StrayLimit = 0)
{
    public static double[][] Spaced(double[][] draws, int count) => [.. Enumerable.Range(0, count).Select(index => draws[(int)((long)index * draws.Length / count)])];

    public Prior LoadPrior(TaskContext context) => Prior ?? context.Input(Roles.Of(Name) + "abc").ReadJson<Dictionary<string, Prior>>("priors")[Name];

    public Condition Load(TaskContext context) =>
        new(Simulator.Load(context, Roles.Of(Name)), LoadPrior(context), CellTable.Readings(context, Roles.Of(Name) + "cells"))
        {
            StrayLimit = StrayLimit,
            ControlCells = context.HasInput(Roles.Of(Name) + "autofluorescence") ? SimulatorSettings.Background(context, Roles.Of(Name)).Background.Cells : null,
        };

    /// <summary>The input "control", in rising order and in this condition's units.</summary>
    public double[] LoadControl(TaskContext context)
    {
        var gain = SimulatorSettings.Background(context, Roles.Of(Name)).Gain;
        return [.. CellTable.Readings(context, "control").Select(reading => reading * gain).Order()];
    }

    /// <summary>So many of its draws, spread evenly over all the chains.</summary>
    public double[][] LoadDraws(TaskContext context, int count) => Spaced([.. LoadChains(context).SelectMany(chain => chain)], count);

    /// <summary>Its draws from each of the chains given under this role.</summary>
    public double[][][] LoadChains(TaskContext context, string role = "chain") =>
        [.. context.Each(role).Select(chain => ChainTable.Draws(chain, Name, Simulator.KineticModel().ParameterNames))];
}
