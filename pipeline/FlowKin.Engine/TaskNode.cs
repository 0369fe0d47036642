namespace FlowKin.Engine;

/// <summary>One task of a <see cref="TaskGraph"/>.</summary>
public sealed class TaskNode
{
    internal TaskNode(string name, Work work, IReadOnlyDictionary<string, TaskInput> inputs, ulong? seed)
    {
        Name = name;
        Work = work;
        Inputs = inputs;
        Seed = seed;
        Dependencies = [.. inputs.Values.Select(input => input.Producer).OfType<TaskNode>().Distinct()];
    }

    public string Stage => Work.Stage;

    public string Name { get; }

    public Work Work { get; }

    public IReadOnlyList<TaskNode> Dependencies { get; }

    internal IReadOnlyDictionary<string, TaskInput> Inputs { get; }

    internal ulong? Seed { get; }

    /// <summary>One output as an input: a change to the task's other outputs does not rerun the reader.</summary>
    public TaskInput File(string relative) => new(this, relative);

    public override string ToString() => $"{Stage}/{Name}";
}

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

/// <summary>
/// An input that a <see cref="Work"/> holds as a property, at any depth. A subclass says what the input is and how to
/// read it, and the property's path becomes its role.
/// </summary>
internal abstract class TypedInput
{
    public TaskInput Source { get; init; } = null!;

    /// <summary>The task that makes it, unless it is a user's file.</summary>
    public TaskNode Task => Source.Producer!;

    protected Artifact In(TaskContext context) => context.Input(context.RoleOf(Source));

    protected string FileIn(TaskContext context) => context.InputFile(context.RoleOf(Source));
}
