using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using static System.FormattableString;

namespace FlowKin.Stages.Stored;

/// <summary>For each condition of a fit, in order, where its likelihood comes from and how far it is believed.</summary>
internal abstract class StoredLikelihoods : TypedInput
{
    public abstract LikelihoodSource Read(TaskContext context, int condition);

    public abstract IReadOnlyList<LikelihoodSource> ReadAll(TaskContext context);

    /// <summary>What smoothing and interpolation cost an exact law, in nats a cell.</summary>
    public virtual double LawError(TaskContext context, int condition) => 0;
}

/// <summary>surrogates.json gives each condition its flow's number, its region and its widening.</summary>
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

        context.WriteJson(
            Name,
            surrogates
                .Select(surrogate => new Entry(flows.IndexOf(surrogate.Flow) + 1, surrogate.Region, surrogate.Widening))
                .ToArray()
        );
    }

    /// <summary>Conditions that share a flow get the same object.</summary>
    public IReadOnlyList<Surrogate> Surrogates(TaskContext context)
    {
        var entries = In(context).ReadJson<Entry[]>(Name);
        Flow[] flows =
        [
            .. Enumerable
                .Range(1, entries.Max(entry => entry.Flow))
                .Select(number => FlowFiles.Read(In(context), FileOf(number))),
        ];
        return [.. entries.Select(entry => new Surrogate(flows[entry.Flow - 1], entry.Region, entry.Widening))];
    }

    public override FlowSource Read(TaskContext context, int condition)
    {
        var entry = In(context).ReadJson<Entry[]>(Name)[condition];
        return new(FlowFiles.Read(In(context), FileOf(entry.Flow)), entry.Region, entry.Widening);
    }

    public override IReadOnlyList<LikelihoodSource> ReadAll(TaskContext context) =>
        [.. Surrogates(context).Select(surrogate => new FlowSource(surrogate))];

    private static string FileOf(int number) => Invariant($"flow-{number}");

    private sealed record Entry(int Flow, TrainingRegion Region, Widening Widening);
}

/// <summary>laws.json gives each condition its widening, and response-N its matrix from a law to its bins.</summary>
internal sealed class StoredLaws : StoredLikelihoods
{
    private const string Name = "laws";

    public static void Write(TaskContext context, IReadOnlyList<(LawSource Law, double Error)> laws)
    {
        foreach (var (index, (law, _)) in laws.Index())
        {
            WriteResponse(context, FileOf(index), law.Response);
        }

        context.WriteJson(Name, laws.Select(own => new Entry(own.Law.Widening, own.Error)).ToArray());
    }

    public static void WriteResponse(TaskContext context, string name, BinResponse response)
    {
        context.WriteTable(name, new Table().Sharing("entry", response.Matrix));
        context.WriteJson(name, response with { Matrix = [] });
    }

    public static BinResponse ReadResponse(Artifact artifact, string name) =>
        artifact.ReadJson<BinResponse>(name) with
        {
            Matrix = artifact.ReadTable(name).Shared<float>("entry"),
        };

    public override LawSource Read(TaskContext context, int condition) =>
        Read(In(context), condition, Entries(context)[condition]);

    public override IReadOnlyList<LikelihoodSource> ReadAll(TaskContext context) =>
        [.. Entries(context).Select((entry, condition) => Read(In(context), condition, entry))];

    public override double LawError(TaskContext context, int condition) => Entries(context)[condition].Error;

    private static LawSource Read(Artifact artifact, int condition, Entry entry) =>
        new(ReadResponse(artifact, FileOf(condition)), entry.Widening);

    private static string FileOf(int condition) => Invariant($"response-{condition + 1}");

    private Entry[] Entries(TaskContext context) => In(context).ReadJson<Entry[]>(Name);

    private sealed record Entry(Widening Widening, double Error);
}
