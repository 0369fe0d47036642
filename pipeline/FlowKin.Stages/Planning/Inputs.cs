using FlowKin.Engine;

namespace FlowKin.Stages.Planning;

/// <summary>A task's inputs, by role.</summary>
internal sealed class Inputs : Dictionary<string, TaskInput>
{
    /// <summary>A copy with one more input, unless that is null.</summary>
    public Inputs With(string role, TaskInput? input) => input is null ? this : With(new Inputs { [role] = input });

    public Inputs WithTask(string role, TaskNode? task) => task is null ? this : With(role, task);

    public Inputs With(Inputs others, string prefix = "") => Of(this.Concat(others.Select(other => KeyValuePair.Create(prefix + other.Key, other.Value))));

    /// <summary>A copy with several tasks' artifacts, under roles such as "chain 1" and "chain 2".</summary>
    public Inputs WithEach(string role, IEnumerable<TaskNode> tasks) =>
        With(Of(tasks.Select((task, index) => KeyValuePair.Create<string, TaskInput>(Stored.Roles.Numbered(role, index), task))));

    public static Inputs Of(IEnumerable<KeyValuePair<string, TaskInput>> entries)
    {
        var all = new Inputs();
        foreach (var (role, input) in entries)
        {
            all.Add(role, input);
        }

        return all;
    }
}
