using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Inference.Chains;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Stages.Stored;

/// <summary>Columns ln_PARAMETER for a shared parameter and CONDITION.ln_PARAMETER for the others, with rates per cycle; then log_posterior. A condition that does not share the first one's value has its own column.</summary>
internal sealed class StoredChain : TypedInput
{
    private const string Name = "draws";

    /// <summary>Where the chain is ABC's.</summary>
    public StoredPriors Priors => new() { Source = Source };

    public static void Write(TaskContext context, Chain chain, IReadOnlyList<string> conditions, GeneModel model)
    {
        var columns =
            from condition in conditions.Index()
            from column in model.Parameters.Index()
            let shares = column.Item.IsShared
                && chain.Draws.All(draw => draw[condition.Index][column.Index] == draw[0][column.Index])
            select (
                Name: ColumnOf(condition.Item, column.Item, shares),
                Condition: condition.Index,
                Axis: column.Index
            );
        var table = columns
            .DistinctBy(column => column.Name)
            .Aggregate(new Table(), (all, column) =>
                all.Sharing(column.Name, Array.ConvertAll(chain.Draws, draw => draw[column.Condition][column.Axis]))
            );
        context.WriteTable(Name, table.With("log_posterior", chain.DensityLn, "nats"));
        context.WriteJson("acceptance", chain.Acceptances);
    }

    /// <summary>One condition's draws of its parameters.</summary>
    public double[][] Draws(TaskContext context, string condition, GeneModel model)
    {
        string[] own = [.. model.Parameters.Select(parameter => ColumnOf(condition, parameter, shares: false))];
        var shared = ColumnOf(condition, model.Parameters[0], shares: true);
        var table = In(context).ReadTable(Name, [.. own, shared]);
        var columns = Array.ConvertAll(own, name => table.Shared<double>(table.Has(name) ? name : shared));
        return [.. Enumerable.Range(0, table.RowCount).Select(row => Array.ConvertAll(columns, column => column[row]))];
    }

    public double[] LogPosterior(TaskContext context) =>
        In(context).ReadTable(Name, ["log_posterior"]).Column<double>("log_posterior");

    public double[] Acceptances(TaskContext context) => In(context).ReadJson<double[]>("acceptance");

    private static string ColumnOf(string condition, ModelParameter parameter, bool shares) =>
        QuantityLabel.KeyOf(condition, $"ln_{parameter.Name}", shares);
}

/// <summary>A prior for each condition, by its name.</summary>
internal sealed class StoredPriors : TypedInput
{
    public static void Write(TaskContext context, Dictionary<string, Prior> priors) =>
        context.WriteJson("priors", priors);

    public Dictionary<string, Prior> Read(TaskContext context) =>
        In(context).ReadJson<Dictionary<string, Prior>>("priors");
}

internal sealed class StoredCheck : TypedInput
{
    public PredictiveCheck Read(TaskContext context) => In(context).ReadJson<PredictiveCheck>("check");

    /// <summary>Readings simulated from the posterior, in rising order.</summary>
    public double[] Simulated(TaskContext context) => In(context).ReadTable("simulated").Shared<double>("reading");
}

internal sealed class StoredOrigins : TypedInput
{
    public Origins Read(TaskContext context) => In(context).ReadJson<Origins>("origins");
}

/// <summary>The reported quantities. Their verdicts are final, so figures and the summary cannot disagree.</summary>
internal class StoredEstimates : TypedInput
{
    private const int ComparedDraws = 2000;

    /// <param name="densities">Each chain's log-posterior.</param>
    public static void Write(
        TaskContext context,
        IReadOnlyList<QuantityResult> results,
        double[][] densities,
        IReadOnlyList<double> acceptances
    )
    {
        Table Of(Table start, Func<QuantityResult, double[]?> draws) =>
            results.Aggregate(start, (table, result) =>
                draws(result) is [_, ..] column ? table.Sharing(result.Key, column, result.Estimate.Unit) : table
            );
        static double[] Compared(QuantityResult result) => (result.Relative ?? result.Draws).Spaced(ComparedDraws);
        static OrderedDictionary<string, Estimate> ByKey(IEnumerable<QuantityResult> some) =>
            new(some.Select(result => KeyValuePair.Create(result.Key, result.Estimate)));
        var numbered = new Table()
            .With("chain", densities.SelectMany((own, chain) => own.Select(_ => chain + 1)))
            .With("draw", densities.SelectMany(own => Enumerable.Range(1, own.Length)));
        context.WriteTable(
            "posterior",
            Of(numbered, result => result.Draws).With("log_posterior", densities.SelectMany(own => own), "nats")
        );
        foreach (
            var (name, table) in new[]
            {
                ("prior", Of(new(), result => result.Prior)),
                ("vague", Of(new(), result => result.Vague)),
                ("relative", Of(new(), Compared)),
            }
        )
        {
            context.WriteTable(name, table.RowCount > 0 ? table : table.Sharing("none", Array.Empty<double>()));
        }

        context.WriteJson("estimates", ByKey(results));
        context.WriteJson("chains", ChainVerdict.Of(ByKey(results.Where(result => result.IsClaimed)), acceptances));
    }

    public OrderedDictionary<string, Estimate> Read(TaskContext context) =>
        In(context).ReadJson<OrderedDictionary<string, Estimate>>("estimates");

    public ModelLabels Labels(TaskContext context) => In(context).ReadJson<ModelLabels>("labels");

    public Dictionary<string, SwitchingVerdict> Verdicts(TaskContext context) =>
        In(context).ReadJson<Dictionary<string, SwitchingVerdict>>("verdicts");

    public ChainVerdict Chains(TaskContext context) => In(context).ReadJson<ChainVerdict>("chains");

    public Table Posterior(TaskContext context) => In(context).ReadTable("posterior");

    public Table Posterior(TaskContext context, IEnumerable<string> columns) =>
        In(context).ReadTable("posterior", [.. columns]);

    /// <summary>Some draws of each quantity, without ξ's error where it is identified.</summary>
    public Table Relative(TaskContext context) => In(context).ReadTable("relative");

    /// <summary>Between the replicates of steady conditions, by quantity.</summary>
    public OrderedDictionary<string, Interval> Spread(TaskContext context) =>
        In(context).ReadJson<OrderedDictionary<string, Interval>>("spread");

    /// <summary>It has no column for a quantity whose prior is flat.</summary>
    public Table Prior(TaskContext context, IEnumerable<string> columns) =>
        In(context).ReadTable("prior", [.. columns]);

    /// <summary>Some draws under the vaguer prior.</summary>
    public Table Vague(TaskContext context, IEnumerable<string> columns) =>
        In(context).ReadTable("vague", [.. columns]);
}
