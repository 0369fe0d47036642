namespace FlowKin.Engine;

/// <summary>The first task, in the graph's order, that failed. The inner exception is the cause.</summary>
public sealed class TaskFailedException : Exception
{
    internal TaskFailedException(TaskNode task, Exception cause, int otherFailures)
        : base($"{task} failed: {cause.Message}{Others(otherFailures)}", cause) => Task = task;

    public TaskNode Task { get; }

    public bool IsBadInput => InnerException is InputException;

    private static string Others(int count) => count switch
    {
        0 => "",
        1 => " (1 other task failed too; see run.json)",
        _ => $" ({count} other tasks failed too; see run.json)",
    };
}
