using FlowKin.Engine;
using FlowKin.Fitting;

namespace FlowKin.Stages.Stored;

/// <summary>The refine stage's flows, numbered in the order of the conditions, since a user's name may not suit a file.</summary>
internal static class RefinedFlows
{
    public static string NameOf(int condition) => FormattableString.Invariant($"flow-{condition + 1}");

    public static Surrogate Read(TaskContext context, int condition) => FlowFiles.ReadSurrogate(context.Input("flows"), NameOf(condition));
}
