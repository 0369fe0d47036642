namespace FlowKin.Engine;

/// <summary>
/// What a task does. The public properties of a derived record are the task's only parameters, and all of them enter
/// its key.
/// </summary>
public abstract record Work
{
    /// <summary>The stage's name in the store: lower-case letters, digits and hyphens.</summary>
    [NotInKey]
    public abstract string Stage { get; }

    /// <summary>Only work that says so gets a seed, so a new seed does not rerun deterministic stages.</summary>
    [NotInKey]
    public virtual bool UsesSeed => false;

    public abstract void Run(TaskContext context);
}

/// <summary>Leaves a property out of the key. It must not affect the task's outputs.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class NotInKeyAttribute : Attribute;
