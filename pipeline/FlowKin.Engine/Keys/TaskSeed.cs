using System.Globalization;

namespace FlowKin.Engine.Keys;

internal static class TaskSeed
{
    /// <summary>A hash of the task's identity, so adding or reordering other tasks changes no random stream.</summary>
    public static ulong Derive(ulong globalSeed, string stage, string name) =>
        Convert.ToUInt64(ContentHash.OfParts(globalSeed.ToString(CultureInfo.InvariantCulture), stage, name)[..16], 16);
}
