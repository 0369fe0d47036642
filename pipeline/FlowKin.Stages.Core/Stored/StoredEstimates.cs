using FlowKin.Engine;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;

namespace FlowKin.Stages.Stored;

/// <summary>
/// The reported quantities of all conditions. They are final, so figures and the summary cannot disagree.
/// </summary>
internal sealed class StoredEstimates : TypedInput
{
    private const int ComparedDraws = 2000;

    /// <param name="densityLn">For each draw.</param>
    /// <param name="inDetail">The conditions whose priors a figure shows.</param>
    public static void Write(
        TaskContext context,
        Combined combined,
        int chains,
        double[] densityLn,
        IReadOnlyList<string> inDetail
    )
    {
        var results = combined.Results;
        var drawsInAChain = densityLn.Length / chains;
        var rows = Enumerable.Range(0, densityLn.Length).ToArray();
        var posterior = new Table()
            .With("chain", rows.Select(row => (row / drawsInAChain) + 1))
            .With("draw", rows.Select(row => (row % drawsInAChain) + 1));
        foreach (var result in results)
        {
            posterior = posterior.Sharing(result.Key(), result.Draws, result.Estimate.Unit);
        }

        context.WriteTable("posterior", posterior.Sharing("log_posterior", densityLn, "nats"));

        var shown = results.Where(result => result.Condition is null || inDetail.Contains(result.Condition)).ToList();
        var compared = combined.Relative.Where(result => result.Estimate.Identified);
        ColumnFiles.Write(context, "prior", shown.Select(result => (result.Key(), result.Prior)));
        ColumnFiles.Write(context, "vague", shown.Select(result => (result.Key(), result.Sceptics)));
        ColumnFiles.Write(
            context,
            "relative",
            compared.Select(result => (result.Key(), result.Draws.Spaced(ComparedDraws)))
        );

        var estimates = results.Select(result => KeyValuePair.Create(result.Key(), result.Estimate));
        context.WriteJson("estimates", new OrderedDictionary<string, Estimate>(estimates));
        context.WriteJson("chains", combined.Chains);
        context.WriteJson("spread", combined.ReplicateSpread);
        context.WriteJson("beta", combined.Beta);
    }

    public OrderedDictionary<string, Estimate> Read(TaskContext context) =>
        In(context).ReadJson<OrderedDictionary<string, Estimate>>("estimates");

    public ModelLabels Labels(TaskContext context) => In(context).ReadJson<ModelLabels>("labels");

    public Dictionary<string, SwitchingVerdict> Verdicts(TaskContext context) =>
        In(context).ReadJson<Dictionary<string, SwitchingVerdict>>("verdicts");

    public BetaSharing Beta(TaskContext context) => In(context).ReadJson<BetaSharing>("beta");

    /// <summary>A condition whose calculation failed has none.</summary>
    public OrderedDictionary<string, ChainVerdict> ChainsByCondition(TaskContext context) =>
        In(context).ReadJson<OrderedDictionary<string, ChainVerdict>>("chains");

    public ChainVerdict Chains(TaskContext context) => ChainVerdict.Together([.. ChainsByCondition(context).Values]);

    public Table Posterior(TaskContext context) => In(context).ReadTable("posterior");

    public Table Posterior(TaskContext context, IEnumerable<string> columns) =>
        In(context).ReadTable("posterior", [.. columns]);

    /// <summary>Some draws of each identified quantity, without ξ's error.</summary>
    public Table Relative(TaskContext context) => In(context).ReadTable("relative");

    /// <summary>Between replicates, by quantity.</summary>
    public OrderedDictionary<string, Interval> Spread(TaskContext context) =>
        In(context).ReadJson<OrderedDictionary<string, Interval>>("spread");

    /// <summary>It has no column for a quantity whose prior is flat.</summary>
    public Table Prior(TaskContext context, IEnumerable<string> columns) =>
        In(context).ReadTable("prior", [.. columns]);

    /// <summary>Some draws under the sceptic's prior.</summary>
    public Table Vague(TaskContext context, IEnumerable<string> columns) =>
        In(context).ReadTable("vague", [.. columns]);
}
