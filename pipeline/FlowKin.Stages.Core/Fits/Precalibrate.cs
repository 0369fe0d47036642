using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference;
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
            .. Conditions.Select(condition => condition.Simulator.Instrument!.MeanBackground(context)),
        ];
        var chain = Abc.Run(conditions, backgrounds, random, workshop);
        var model = Conditions[0].Simulator.Model(context);
        StoredChain.Write(context, chain, [.. Conditions.Select(condition => condition.Name)], model);

        Dictionary<string, Prior> priors = [];
        foreach (var (index, condition) in Conditions.Index())
        {
            priors.Add(condition.Name, Precalibration.PriorFrom(chain.Of(index), model.Domain));
        }

        StoredPriors.Write(context, priors);
    }
}
