namespace FlowKin.Engine.Scheduling;

/// <summary>Which tasks a finished task releases, and which of the ready tasks goes first.</summary>
internal sealed class ReadyOrder
{
    private readonly ILookup<TaskNode, TaskNode> _dependents;
    private readonly Dictionary<TaskNode, int> _unfinishedDependencies;
    private readonly Dictionary<TaskNode, int> _ranks;

    public ReadyOrder(IReadOnlyList<TaskNode> tasks)
    {
        _dependents = tasks
            .SelectMany(task => task.Dependencies, (task, dependency) => (task, dependency))
            .ToLookup(edge => edge.dependency, edge => edge.task);
        _unfinishedDependencies = tasks.ToDictionary(task => task, task => task.Dependencies.Count);

        var chainLengths = new Dictionary<TaskNode, int>();
        foreach (var task in tasks.Reverse())
        {
            chainLengths[task] =
                1 + _dependents[task].Select(dependent => chainLengths[dependent]).DefaultIfEmpty().Max();
        }

        _ranks = tasks
            .OrderByDescending(task => chainLengths[task])
            .Index()
            .ToDictionary(entry => entry.Item, entry => entry.Index);
    }

    /// <summary>Lowest for the longest chain below; ties keep the graph's order.</summary>
    public int RankOf(TaskNode task) => _ranks[task];

    /// <summary>The tasks for which this was the last unfinished dependency.</summary>
    public IReadOnlyList<TaskNode> Release(TaskNode finished) =>
        [.. _dependents[finished].Where(dependent => --_unfinishedDependencies[dependent] == 0)];
}
