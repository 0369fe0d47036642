using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>The ABC chain, and the prior that the paper makes of it.</summary>
internal sealed record Precalibrate(Precalibration Abc, IReadOnlyList<ConditionSettings> Conditions) : FitWork
{
    public override string Stage => "abc";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        Condition[] conditions = [.. Conditions.Select(condition => condition.Load(context))];
        double[] backgrounds = [.. Conditions.Select(condition => SimulatorSettings.Background(context, Roles.Of(condition.Name))).Select(own => own.Background.Mean * own.Gain)];
        var chain = Abc.Run(conditions, backgrounds, random, workshop);
        var model = conditions[0].Simulator.Model;
        ChainTable.Write(context, chain, [.. Conditions.Select(condition => condition.Name)], model.ParameterNames);
        context.WriteJson("priors", Conditions.Index().ToDictionary(
            condition => condition.Item.Name,
            condition => Precalibration.PriorFrom([.. chain.Draws.Select(draw => draw[condition.Index])], model.Domain)));
    }
}
