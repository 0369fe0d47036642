using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Comparing;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>Fits one condition by itself, with the gene and with its rivals. Its map from a law to its bins is kept for the chains.</summary>
internal sealed record CompareModels(ConditionSettings Condition) : FitWork, IMakes<StoredContest>
{
    public override string Stage => "compare";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var condition = Condition.Load(context);
        var law = LawSource.Of(condition);
        var (contest, gene, rival) = Contest.Run(condition, law, random.Bits(), workshop);
        context.WriteJson("contest", contest);
        context.WriteTable("gene", new Table().Sharing("reading", gene, "a.u."));
        context.WriteTable("rival", new Table().Sharing("reading", rival, "a.u."));
        StoredLaws.WriteResponse(context, StoredContest.Response, law.Response);
    }
}

internal sealed class StoredContest : TypedInput
{
    public const string Response = "response";

    public Contest Read(TaskContext context) => In(context).ReadJson<Contest>("contest");

    public LawSource Law(TaskContext context) => new(StoredLaws.ReadResponse(In(context), Response), Widening.None);

    /// <summary>Evenly spaced quantiles of the readings under the gene's own fit. Empty if it has no exact law.</summary>
    public double[] Gene(TaskContext context) => In(context).ReadTable("gene").Shared<double>("reading");

    /// <summary>The same for the best rival, if any.</summary>
    public double[] Rival(TaskContext context) => In(context).ReadTable("rival").Shared<double>("reading");
}
