using FlowKin.Engine;
using FlowKin.Inference.Chains;

namespace FlowKin.Stages.Stored;

/// <summary>A chain in the store: ln_beta, then CONDITION.ln_PARAMETER with rates per cycle, then log_posterior.</summary>
internal static class ChainTable
{
    private const string Name = "draws";

    public static void Write(TaskContext context, Chain chain, IReadOnlyList<string> conditions, IReadOnlyList<string> parameters)
    {
        var table = new Table().With($"ln_{parameters[0]}", chain.Draws.Select(draw => draw[0][0]));
        foreach (var (index, condition) in conditions.Index())
        {
            foreach (var (axis, parameter) in parameters.Index().Skip(1))
            {
                table = table.With($"{condition}.ln_{parameter}", chain.Draws.Select(draw => draw[index][axis]));
            }
        }

        context.WriteTable(Name, table.With("log_posterior", chain.DensityLn, "nats"));
    }

    /// <summary>One condition's draws of its parameters, β first.</summary>
    public static double[][] Draws(Artifact artifact, string condition, IReadOnlyList<string> parameters)
    {
        string[] names = [.. parameters.Select((parameter, axis) => axis == 0 ? $"ln_{parameter}" : $"{condition}.ln_{parameter}")];
        var table = artifact.ReadTable(Name, names);
        double[][] columns = [.. names.Select(table.Column<double>)];
        return [.. Enumerable.Range(0, table.RowCount).Select(row => columns.Select(column => column[row]).ToArray())];
    }

    public static double[] LogPosterior(Artifact artifact) => artifact.ReadTable(Name, ["log_posterior"]).Column<double>("log_posterior");
}
