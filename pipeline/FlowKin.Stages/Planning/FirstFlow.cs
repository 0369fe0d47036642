using FlowKin.Engine;

namespace FlowKin.Stages.Planning;

/// <summary>A train task, with the places of the conditions that its flow serves.</summary>
internal sealed record FirstFlow(TaskNode Task, int[] Conditions)
{
    /// <summary>From this many conditions with one simulator, one flow serves them all. Fewer train sooner side by side.</summary>
    private const int FewestSharing = 5;

    public static IEnumerable<int[]> Groups(IReadOnlyList<ConditionPlan> conditions, Func<int, TaskNode?> beads) => Enumerable.Range(0, conditions.Count)
        .GroupBy(index => (conditions[index].Settings.Simulator, beads(index)))
        .SelectMany(same => same.Count() >= FewestSharing ? [[.. same]] : same.Chunk(1));
}
