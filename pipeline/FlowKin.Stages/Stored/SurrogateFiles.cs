using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Flows;

namespace FlowKin.Stages.Stored;

/// <summary>Conditional flows in the store. surrogates.json gives each condition, in order, its flow's number, its region and its widening.</summary>
internal static class SurrogateFiles
{
    private const string Name = "surrogates";

    public static void Write(TaskContext context, IReadOnlyList<Surrogate> surrogates)
    {
        var flows = surrogates.Select(surrogate => surrogate.Flow).Distinct().ToList();
        foreach (var (index, flow) in flows.Index())
        {
            FlowFiles.Write(context, FileOf(index + 1), flow);
        }

        context.WriteJson(Name, surrogates.Select(surrogate => new Entry(flows.IndexOf(surrogate.Flow) + 1, surrogate.Region, surrogate.Widening)).ToArray());
    }

    /// <summary>Conditions that share a flow get the same object.</summary>
    public static IReadOnlyList<Surrogate> ReadAll(Artifact artifact)
    {
        var entries = artifact.ReadJson<Entry[]>(Name);
        Flow[] flows = [.. Enumerable.Range(1, entries.Max(entry => entry.Flow)).Select(number => FlowFiles.Read(artifact, FileOf(number)))];
        return [.. entries.Select(entry => new Surrogate(flows[entry.Flow - 1], entry.Region, entry.Widening))];
    }

    public static Surrogate Read(Artifact artifact, int condition = 0)
    {
        var entry = artifact.ReadJson<Entry[]>(Name)[condition];
        return new(FlowFiles.Read(artifact, FileOf(entry.Flow)), entry.Region, entry.Widening);
    }

    private static string FileOf(int number) => FormattableString.Invariant($"flow-{number}");

    private sealed record Entry(int Flow, TrainingRegion Region, Widening Widening);
}
