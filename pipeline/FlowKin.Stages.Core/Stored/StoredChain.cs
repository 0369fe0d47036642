using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Inference.Chains;
using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Stored;

/// <summary>
/// One chain over several tubes. Its columns are ln_beta, then CONDITION.ln_PARAMETER with rates per cycle, and then
/// log_posterior. A condition that does not share the first one's β has a column for its own.
/// </summary>
internal sealed class StoredChain : TypedInput
{
    private const string Name = "draws";
    private const string Density = "log_posterior";

    /// <summary>Where the chain is ABC's.</summary>
    public StoredPriors Priors => new() { Source = Source };

    public static void Write(TaskContext context, Chain chain, IReadOnlyList<string> conditions, GeneModel model)
    {
        var table = new Table();
        foreach (var (place, condition) in conditions.Index())
        {
            foreach (var (axis, parameter) in model.Parameters.Index())
            {
                var isShared =
                    parameter.IsShared && Array.TrueForAll(chain.Draws, draw => draw[place][axis] == draw[0][axis]);
                var column = ColumnOf(condition, parameter, isShared);
                if (!table.Has(column))
                {
                    table = table.Sharing(column, Array.ConvertAll(chain.Draws, draw => draw[place][axis]));
                }
            }
        }

        context.WriteTable(Name, table.With(Density, chain.DensityLn, "nats"));
    }

    /// <summary>For each condition, the shares taken of the steps of its β and of its other parameters.</summary>
    public static void WriteAcceptances(TaskContext context, IReadOnlyList<double[]> acceptances) =>
        context.WriteJson("acceptance", acceptances);

    /// <summary>One condition's draws of its parameters.</summary>
    public double[][] Draws(TaskContext context, string condition, GeneModel model)
    {
        string[] names = [.. model.Parameters.Select(parameter => ColumnOf(condition, parameter, isShared: false))];
        var sharedName = ColumnOf(condition, model.Parameters[0], isShared: true);
        var table = In(context).ReadTable(Name, [.. names, sharedName]);
        var columns = Array.ConvertAll(names, name => table.Shared<double>(table.Has(name) ? name : sharedName));
        return [.. Enumerable.Range(0, table.RowCount).Select(row => Array.ConvertAll(columns, column => column[row]))];
    }

    public double[] LogPosterior(TaskContext context) => In(context).ReadTable(Name, [Density]).Column<double>(Density);

    public double[][] Acceptances(TaskContext context) => In(context).ReadJson<double[][]>("acceptance");

    private static string ColumnOf(string condition, ModelParameter parameter, bool isShared) =>
        QuantityLabel.KeyOf(condition, $"ln_{parameter.Name}", isShared);
}

/// <summary>A prior for each condition, by its name.</summary>
internal sealed class StoredPriors : TypedInput
{
    public static void Write(TaskContext context, Dictionary<string, Prior> priors) =>
        context.WriteJson("priors", priors);

    public Dictionary<string, Prior> Read(TaskContext context) =>
        In(context).ReadJson<Dictionary<string, Prior>>("priors");
}
