namespace FlowKin.Engine;

/// <summary>A task's whole artifact, one file of it, or a user's file. Only the content enters a key.</summary>
public sealed class TaskInput
{
    internal TaskInput(TaskNode? producer, string? file)
    {
        Producer = producer;
        File = file;
    }

    /// <summary>Null for a user's file.</summary>
    internal TaskNode? Producer { get; }

    /// <summary>Relative to the producer's artifact, if there is a producer. Null for a whole artifact.</summary>
    internal string? File { get; }

    public static implicit operator TaskInput(TaskNode task) => new(task, file: null);

    public static TaskInput FromFile(string path) => new(producer: null, Path.GetFullPath(path));
}
