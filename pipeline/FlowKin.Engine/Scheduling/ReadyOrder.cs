namespace FlowKin.Engine.Scheduling;

/// <summary>Which tasks a finished task releases, and which of the ready tasks goes first.</summary>
internal sealed class ReadyOrder
{
    private readonly ILookup<TaskNode, TaskNode> _dependents;
    private readonly Dictionary<TaskNode, int> _unfinishedDependencies;
    private readonly Dictionary<TaskNode, int> _ranks = [];

    public ReadyOrder(IReadOnlyList<TaskNode> tasks)
    {
        _dependents = tasks
            .SelectMany(task => task.Dependencies, (task, dependency) => (task, dependency))
            .ToLookup(edge => edge.dependency, edge => edge.task);
        _unfinishedDependencies = tasks.ToDictionary(task => task, task => task.Dependencies.Count);

        var chainLengths = new Dictionary<TaskNode, int>();
        foreach (var task in tasks.Reverse())
        {
            var chainsBelow = _dependents[task].Select(dependent => chainLengths[dependent]);
            chainLengths[task] = 1 + chainsBelow.DefaultIfEmpty(0).Max();
        }

        var longestChainFirst = tasks.OrderByDescending(task => chainLengths[task]);
        foreach (var (rank, task) in longestChainFirst.Index())
        {
            _ranks.Add(task, rank);
        }
    }

    /// <summary>Lowest for the longest chain below; ties keep the graph's order.</summary>
    public int RankOf(TaskNode task) => _ranks[task];

    /// <summary>The tasks for which this was the last unfinished dependency.</summary>
    public IReadOnlyList<TaskNode> Release(TaskNode finished)
    {
        var released = new List<TaskNode>();
        foreach (var dependent in _dependents[finished])
        {
            _unfinishedDependencies[dependent]--;
            if (_unfinishedDependencies[dependent] == 0)
            {
                released.Add(dependent);
            }
        }

        return released;
    }
}
