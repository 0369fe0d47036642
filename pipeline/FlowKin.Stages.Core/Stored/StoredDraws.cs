using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using static System.FormattableString;

namespace FlowKin.Stages.Stored;

/// <summary>
/// One condition's chains. candidate-N.parquet has a column ln_PARAMETER for each parameter, with rates per cycle, and
/// then log_posterior; the chains follow one another. candidate-N-sceptic.parquet is the same under the sceptic's
/// prior.
/// </summary>
internal sealed class StoredDraws : TypedInput
{
    private const string Density = "log_posterior";

    public static void Write(TaskContext context, ConditionDraws draws, Hypotheses hypotheses, Verdict verdict)
    {
        var entries = new List<Entry>();
        foreach (var candidate in draws.Candidates)
        {
            var model = hypotheses.Of(verdict.Fits[candidate.Candidate].Candidate).Model;
            string[] columns = [.. model.Parameters.Select(parameter => $"ln_{parameter.Name}")];
            WriteTable(context, NameOf(candidate.Candidate), candidate.Posterior, columns);
            WriteTable(context, ScepticsNameOf(candidate.Candidate), candidate.Sceptics, columns);
            entries.Add(
                new Entry(
                    candidate.Candidate,
                    candidate.Widening,
                    candidate.Surplus,
                    candidate.Posterior.Acceptances,
                    candidate.Sceptics.Acceptances
                )
            );
        }

        context.WriteJson("chains", new Contents(entries, draws.Failure));
        context.WriteJson("beta", draws.Beta);
    }

    public ConditionDraws Read(TaskContext context)
    {
        var artifact = In(context);
        var contents = artifact.ReadJson<Contents>("chains");
        var candidates = contents.Candidates.Select(entry => new CandidateDraws(
            entry.Candidate,
            ReadTable(artifact, NameOf(entry.Candidate), entry.Acceptances),
            ReadTable(artifact, ScepticsNameOf(entry.Candidate), entry.AcceptancesOfSceptic),
            entry.Widening,
            entry.Surplus
        ));
        return new ConditionDraws([.. candidates], contents.Failure);
    }

    /// <summary>Null for a condition that says nothing of β.</summary>
    public BetaEvidence? Beta(TaskContext context) => In(context).ReadJson<BetaEvidence?>("beta");

    private static string NameOf(int candidate) => Invariant($"candidate-{candidate + 1}");

    private static string ScepticsNameOf(int candidate) => $"{NameOf(candidate)}-sceptic";

    private static void WriteTable(TaskContext context, string name, Draws draws, string[] columns)
    {
        if (draws.Chains.Length == 0)
        {
            return;
        }

        var rows = draws.Pooled();
        var table = new Table();
        foreach (var (place, column) in columns.Index())
        {
            table = table.Sharing(column, Array.ConvertAll(rows, row => row[place]));
        }

        context.WriteTable(name, table.Sharing(Density, QuantityChains.Pooled(draws.DensityLn), "nats"));
    }

    /// <param name="acceptances">One for each chain.</param>
    private static Draws ReadTable(Artifact artifact, string name, IReadOnlyList<double> acceptances)
    {
        if (acceptances.Count == 0)
        {
            return Draws.None;
        }

        var table = artifact.ReadTable(name);
        double[][] columns = [.. table.Columns.SkipLast(1).Select(column => table.Shared<double>(column.Name))];
        var rows = new double[table.RowCount][];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = new double[columns.Length];
            for (var place = 0; place < columns.Length; place++)
            {
                rows[row][place] = columns[place][row];
            }
        }

        var length = rows.Length / acceptances.Count;
        return new Draws([.. rows.Chunk(length)], [.. table.Shared<double>(Density).Chunk(length)], acceptances);
    }

    private sealed record Entry(
        int Candidate,
        Widening Widening,
        int Surplus,
        IReadOnlyList<double> Acceptances,
        IReadOnlyList<double> AcceptancesOfSceptic
    );

    private sealed record Contents(IReadOnlyList<Entry> Candidates, string? Failure);
}
