using System.Reflection;
using Nuke.Common;

namespace FlowKin.Automation.Tests;

/// <summary>Stands in for Nuke's own target definition, which is internal.</summary>
public class DependencyRecorder : DispatchProxy
{
    internal List<Target> Dependencies { get; } = [];

    protected override object Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        if (targetMethod?.Name == nameof(ITargetDefinition.DependsOn))
        {
            Dependencies.AddRange((Target[])args![0]!);
        }

        return this;
    }
}
