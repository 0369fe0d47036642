using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Fits;

/// <summary>Fits one condition by itself, with the gene and with its rivals.</summary>
internal sealed record CompareCandidates(CourseSettings Course) : FitWork, IMakes<StoredVerdict>
{
    public override string Stage => "compare";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var course = Course.Load(context, compared: null, workshop);
        var verdict = new Comparison(course, random.Bits(), workshop).Run(Course.LoadControls(context));
        context.WriteJson("verdict", verdict);
        foreach (var (index, sample) in course.Samples.Index())
        {
            ResponseFiles.Write(context, StoredVerdict.ResponseName(index), sample.Response);
        }
    }
}

internal sealed class StoredVerdict : TypedInput
{
    public static string ResponseName(int sample) => Invariant($"response-{sample + 1}");

    public Verdict Read(TaskContext context) => In(context).ReadJson<Verdict>("verdict");

    /// <summary>A sample's map from a law to its bins, which is kept for the chains.</summary>
    public BinResponse Response(TaskContext context, int sample) =>
        ResponseFiles.Read(In(context), ResponseName(sample));
}

/// <summary>A response in the store: NAME.parquet holds its matrix, and NAME.json the rest.</summary>
internal static class ResponseFiles
{
    public static void Write(TaskContext context, string name, BinResponse response)
    {
        context.WriteTable(name, new Table().Sharing("entry", response.Matrix));
        context.WriteJson(name, response with { Matrix = [] });
    }

    public static BinResponse Read(Artifact artifact, string name) =>
        artifact.ReadJson<BinResponse>(name) with
        {
            Matrix = artifact.ReadTable(name).Shared<float>("entry"),
        };
}
