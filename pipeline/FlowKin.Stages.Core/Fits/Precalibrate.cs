using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>The ABC chain, and the prior that the paper makes of it.</summary>
internal sealed record Precalibrate(Precalibration Abc, IReadOnlyList<ConditionSettings> Conditions)
    : FitWork,
        IMakes<StoredChain>
{
    public override string Stage => "abc";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        Condition[] conditions = [.. Conditions.Select(condition => condition.Load(context))];
        double[] backgrounds =
        [
            .. Conditions
                .Select(condition => condition.Simulator.Instrument!)
                .Select(own => own.Background.Read(context).Mean * own.Gain(context)),
        ];
        var (chain, model) = (
            Abc.Run(conditions, backgrounds, random, workshop),
            Conditions[0].Simulator.Model(context)
        );
        StoredChain.Write(context, chain, [.. Conditions.Select(condition => condition.Name)], model);
        StoredPriors.Write(
            context,
            Conditions
                .Index()
                .ToDictionary(
                    condition => condition.Item.Name,
                    condition => Precalibration.PriorFrom(chain.Of(condition.Index), model.Domain)
                )
        );
    }
}
