namespace FlowKin.Engine;

/// <summary>A fault in what the user gave us. The message is shown as it is, and the exit status is 2.</summary>
public sealed class InputException(string message, Exception? innerException = null)
    : Exception(message, innerException);

/// <summary>The first task, in the graph's order, that failed. The inner exception is the cause.</summary>
public sealed class TaskFailedException : Exception
{
    internal TaskFailedException(TaskNode task, Exception cause, int otherFailures)
        : base($"{task} failed: {cause.Message}{Others(otherFailures)}", cause) => Task = task;

    public TaskNode Task { get; }

    public bool IsBadInput => InnerException is InputException;

    private static string Others(int count) =>
        count switch
        {
            0 => "",
            1 => " (1 other task failed too; see run.json)",
            _ => $" ({count} other tasks failed too; see run.json)",
        };
}
