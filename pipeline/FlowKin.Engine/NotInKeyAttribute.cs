namespace FlowKin.Engine;

/// <summary>Leaves a property out of the key. It must not affect the task's outputs.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class NotInKeyAttribute : Attribute;
