using System.Collections.Immutable;
using FlowKin.Engine.Keys;

namespace FlowKin.Engine;

/// <summary>The tasks of a run. A task can name only earlier tasks as inputs, so there is no cycle.</summary>
public sealed class TaskGraph(ulong seed)
{
    private readonly List<TaskNode> _tasks = [];
    private readonly Dictionary<(string Stage, string Name), TaskNode> _byIdentity = [];

    public ulong Seed => seed;

    /// <summary>In the order added, which puts every task after its dependencies.</summary>
    public IReadOnlyList<TaskNode> Tasks => _tasks;

    /// <param name="name">Unique within the stage. It enters the key only through the task's seed.</param>
    /// <param name="inputs">By role: the name under which the task asks for each.</param>
    public TaskNode Add(string name, Work work, IReadOnlyDictionary<string, TaskInput>? inputs = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (!IsValidStageName(work.Stage))
        {
            throw new ArgumentException(
                $"The stage name '{work.Stage}' must be lower-case letters, digits and hyphens.",
                nameof(work)
            );
        }

        var sortedInputs = ImmutableSortedDictionary.CreateRange(
            StringComparer.Ordinal,
            inputs ?? ImmutableDictionary<string, TaskInput>.Empty
        );
        ulong? taskSeed = work.UsesSeed ? TaskSeed.Derive(seed, work.Stage, name) : null;
        var task = new TaskNode(name, work, sortedInputs, taskSeed);
        var stranger = task.Dependencies.FirstOrDefault(dependency => !Contains(dependency));
        if (stranger is not null)
        {
            throw new ArgumentException($"{task} needs {stranger}, which belongs to another graph.", nameof(inputs));
        }

        if (!_byIdentity.TryAdd((task.Stage, name), task))
        {
            throw new ArgumentException($"The graph already has a task {task}.", nameof(name));
        }

        _tasks.Add(task);
        return task;
    }

    /// <summary>Adds work whose inputs are the <see cref="TypedInput"/>s that it holds.</summary>
    internal TaskNode AddTyped(string name, Work work) => Add(name, work, new FlatParameters(work).Inputs);

    /// <summary>
    /// The tasks of these stages and all that they need; every task if <paramref name="stages"/> is null.
    /// </summary>
    internal IReadOnlyList<TaskNode> Needed(IReadOnlyCollection<string>? stages)
    {
        var needed = _tasks.Where(task => stages is null || stages.Contains(task.Stage)).ToHashSet();
        foreach (var task in Enumerable.Reverse(_tasks))
        {
            if (needed.Contains(task))
            {
                needed.UnionWith(task.Dependencies);
            }
        }

        return [.. _tasks.Where(needed.Contains)];
    }

    private static bool IsValidStageName(string stage) =>
        stage.Length > 0
        && stage.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter == '-');

    private bool Contains(TaskNode task) => _byIdentity.GetValueOrDefault((task.Stage, task.Name)) == task;
}
