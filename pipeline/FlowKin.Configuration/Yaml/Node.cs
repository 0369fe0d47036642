namespace FlowKin.Configuration.Yaml;

/// <summary>A YAML value. The value of a key has that key's line as its origin.</summary>
internal abstract record Node(Origin Origin)
{
    public virtual bool IsNull => false;

    /// <summary>What a message calls this value.</summary>
    public abstract string Summary { get; }
}
