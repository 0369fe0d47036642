using FlowKin.Engine;
using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Estimates;

namespace FlowKin.Stages.Stored;

/// <summary>One condition's check, and its quantities as it gives them by itself.</summary>
internal sealed class StoredCheck : TypedInput
{
    private const string Density = "log_posterior";

    public static void Write(TaskContext context, ConditionCheck check, SimulatedCells simulated)
    {
        context.WriteJson("check", check);
        string[] names = ["gene", "rival", .. simulated.OfSamples.Select((_, sample) => NameOfSample(sample))];
        double[][] readings = [simulated.OfGene, simulated.OfRival, .. simulated.OfSamples];
        ColumnFiles.Write(context, "simulated", names.Zip(readings));
    }

    /// <param name="densityLn">Of its gene's chains, for each draw.</param>
    public static void WriteResults(TaskContext context, IReadOnlyList<QuantityResult> results, double[] densityLn)
    {
        context.WriteJson(
            "results",
            results.Select(result => result with { Draws = [], Sceptics = [], Prior = [] }).ToArray()
        );
        ColumnFiles.Write(
            context,
            "posterior",
            results.Select(result => (result.Name, result.Draws)).Append((Density, densityLn))
        );
        ColumnFiles.Write(context, "vague", results.Select(result => (result.Name, result.Sceptics)));
        ColumnFiles.Write(context, "prior", results.Select(result => (result.Name, result.Prior)));
    }

    public ConditionCheck Read(TaskContext context) => In(context).ReadJson<ConditionCheck>("check");

    public SimulatedCells Simulated(TaskContext context)
    {
        var table = In(context).ReadTable("simulated");
        var ofSamples = Enumerable.Range(0, table.Columns.Length).Select(NameOfSample).TakeWhile(table.Has);
        return new SimulatedCells(
            [.. ofSamples.Select(name => table.Shared<double>(name))],
            ColumnFiles.ColumnOrNone(table, "gene"),
            ColumnFiles.ColumnOrNone(table, "rival")
        );
    }

    /// <param name="forFigures">Whether to read the draws from the priors too.</param>
    public IReadOnlyList<QuantityResult> Results(TaskContext context, bool forFigures)
    {
        var artifact = In(context);
        var posterior = artifact.ReadTable("posterior");
        var sceptics = forFigures ? artifact.ReadTable("vague") : new Table();
        var prior = forFigures ? artifact.ReadTable("prior") : new Table();
        return Array.ConvertAll(artifact.ReadJson<QuantityResult[]>("results"), result =>
            result with
            {
                Draws = posterior.Shared<double>(result.Name),
                Sceptics = ColumnFiles.ColumnOrNone(sceptics, result.Name),
                Prior = ColumnFiles.ColumnOrNone(prior, result.Name),
            }
        );
    }

    public double[] LogPosterior(TaskContext context) =>
        In(context).ReadTable("posterior", [Density]).Shared<double>(Density);

    private static string NameOfSample(int sample) => FormattableString.Invariant($"sample-{sample + 1}");
}

/// <summary>A table of those of some columns that are not empty.</summary>
internal static class ColumnFiles
{
    public static void Write(TaskContext context, string name, IEnumerable<(string Name, double[] Values)> columns)
    {
        var table = new Table();
        foreach (var column in columns.Where(column => column.Values.Length > 0))
        {
            table = table.Sharing(column.Name, column.Values);
        }

        // A Parquet file needs a column.
        context.WriteTable(name, table.Columns.Any() ? table : table.Sharing("none", Array.Empty<double>()));
    }

    public static double[] ColumnOrNone(Table table, string name) => table.Has(name) ? table.Shared<double>(name) : [];
}
