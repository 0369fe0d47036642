using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Scheduling;

/// <summary>Follows the graph as far as the store can answer, and says what lies beyond.</summary>
internal sealed class DryRun(RunPlan plan)
{
    private readonly Dictionary<TaskNode, Artifact> _cached = [];

    public IReadOnlyList<TaskPreview> Preview()
    {
        var previews = new List<TaskPreview>();
        foreach (var task in plan.Tasks)
        {
            var inputsExist = task.Dependencies.All(_cached.ContainsKey);
            previews.Add(inputsExist ? Known(task) : Pending(task));
        }

        return previews;
    }

    private string HashOf(TaskInput input) => plan.Resolve(input, producer => _cached[producer]).Hash;

    private TaskPreview Known(TaskNode task)
    {
        var use = plan.UseOf(task, hashOfRole: role => HashOf(task.Inputs[role]));
        var key = use.Recipe.ComputeKey();
        var (artifact, damage) = plan.Store.Find(task.Stage, key);
        if (artifact is null)
        {
            return new(task, PreviewState.WillRun, plan.ReasonToRun(use, damage).Reason, key);
        }

        _cached[task] = artifact;
        return new(task, PreviewState.Cached, Scheduler.CachedReason, key);
    }

    // Inputs that are still to be made are taken as unchanged, which leaves the task's own reasons.
    private TaskPreview Pending(TaskNode task)
    {
        var before = plan.Store.ReadLastUse(task.Stage, task.Name);
        string AssumedHashOf(string role)
        {
            var input = task.Inputs[role];
            if (input.Producer is null || _cached.ContainsKey(input.Producer))
            {
                return HashOf(input);
            }

            return before?.Recipe.Inputs.GetValueOrDefault(role) ?? "unknown";
        }

        var use = plan.UseOf(task, AssumedHashOf);
        var changes = before is null ? "new task" : RecipeChanges.Describe(before, use);
        if (changes is not null)
        {
            return new(task, PreviewState.WillRun, changes, Key: null);
        }

        var awaited = task.Dependencies.Where(dependency => !_cached.ContainsKey(dependency)).ToList();
        var others = awaited.Count > 1 ? $" or of {awaited.Count - 1} more" : "";
        return new(task, PreviewState.MayRun, $"if the output of {awaited[0]}{others} changes", Key: null);
    }
}
