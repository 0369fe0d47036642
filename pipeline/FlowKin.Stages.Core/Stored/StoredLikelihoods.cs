using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Stages.Fits;
using static System.FormattableString;

namespace FlowKin.Stages.Stored;

/// <summary>
/// For each of some tubes, in order, where its gene's likelihood comes from and how far it is believed.
/// </summary>
internal abstract class StoredLikelihoods : TypedInput
{
    public abstract LikelihoodSource Read(TaskContext context, int condition);

    public abstract IReadOnlyList<LikelihoodSource> ReadAll(TaskContext context);
}

/// <summary>surrogates.json gives each tube its flow's number, its region and its widening.</summary>
internal sealed class StoredFlows : StoredLikelihoods
{
    private const string Name = "surrogates";

    public static void Write(TaskContext context, IReadOnlyList<Surrogate> surrogates)
    {
        var flows = surrogates.Select(surrogate => surrogate.Flow).Distinct().ToList();
        foreach (var (index, flow) in flows.Index())
        {
            FlowFiles.Write(context, FileOf(index + 1), flow);
        }

        var entries = surrogates.Select(surrogate => new Entry(
            flows.IndexOf(surrogate.Flow) + 1,
            surrogate.Region,
            surrogate.Widening
        ));
        context.WriteJson(Name, entries.ToArray());
    }

    /// <summary>Tubes that share a flow get the same object.</summary>
    public IReadOnlyList<Surrogate> Surrogates(TaskContext context)
    {
        var entries = In(context).ReadJson<Entry[]>(Name);
        var numbers = Enumerable.Range(1, entries.Max(entry => entry.Flow));
        Flow[] flows = [.. numbers.Select(number => FlowFiles.Read(In(context), FileOf(number)))];
        return [.. entries.Select(entry => new Surrogate(flows[entry.Flow - 1], entry.Region, entry.Widening))];
    }

    public override FlowSource Read(TaskContext context, int condition)
    {
        var entry = In(context).ReadJson<Entry[]>(Name)[condition];
        return new FlowSource(FlowFiles.Read(In(context), FileOf(entry.Flow)), entry.Region, entry.Widening);
    }

    public override IReadOnlyList<LikelihoodSource> ReadAll(TaskContext context) =>
        [.. Surrogates(context).Select(surrogate => new FlowSource(surrogate))];

    private static string FileOf(int number) => Invariant($"flow-{number}");

    private sealed record Entry(int Flow, TrainingRegion Region, Widening Widening);
}

/// <summary>laws.json gives each tube its widening, and response-N its matrix from a law to its bins.</summary>
internal sealed class StoredLaws : StoredLikelihoods
{
    private const string Name = "laws";

    public static void Write(TaskContext context, IReadOnlyList<LawSource> laws)
    {
        foreach (var (index, law) in laws.Index())
        {
            ResponseFiles.Write(context, FileOf(index), law.Response);
        }

        context.WriteJson(Name, laws.Select(law => law.Widening).ToArray());
    }

    public override LawSource Read(TaskContext context, int condition) =>
        new(ResponseFiles.Read(In(context), FileOf(condition)), Widenings(context)[condition]);

    public override IReadOnlyList<LikelihoodSource> ReadAll(TaskContext context) =>
        [.. Enumerable.Range(0, Widenings(context).Length).Select(condition => Read(context, condition))];

    private static string FileOf(int condition) => Invariant($"response-{condition + 1}");

    private Widening[] Widenings(TaskContext context) => In(context).ReadJson<Widening[]>(Name);
}
