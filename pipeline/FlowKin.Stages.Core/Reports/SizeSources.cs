using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Samples;
using FlowKin.Summaries;

namespace FlowKin.Stages.Reports;

/// <summary>How size was handled, and why.</summary>
/// <param name="Choice">Null where scatter was not looked at.</param>
internal sealed record SizeSources(
    SizeGround Ground,
    IReadOnlyList<string> Channels,
    StoredSizeChoice? Choice,
    IReadOnlyList<Named<IReadOnlyList<StoredRegression>>> Regressions
)
{
    public Sizing Chosen(TaskContext context) => Choice?.Chosen(context) ?? Sizing.Cycle;

    /// <summary>For each condition, or none unless scatter was chosen.</summary>
    public Dictionary<string, SizeSummary> Summaries(TaskContext context)
    {
        if (Chosen(context) == Sizing.Cycle)
        {
            return [];
        }

        List<ConditionRegressions> conditions = [];
        foreach (var (name, samples) in Regressions)
        {
            conditions.Add(new ConditionRegressions(name, [.. samples.Select(sample => sample.Read(context))]));
        }

        return SizeFindings.Summaries(Choice!.Read(context), Channels, conditions);
    }

    public IEnumerable<Warning> Notes(TaskContext context) =>
        SizeFindings.Notes(Chosen(context), Ground, Choice?.Read(context), Summaries(context));
}
