using System.Globalization;

namespace FlowKin.Engine.Keys;

internal static class TaskSeed
{
    /// <summary>A hash of the task's identity, so adding or reordering other tasks changes no random stream.</summary>
    public static ulong Derive(ulong globalSeed, string stage, string name)
    {
        var hash = ContentHash.OfParts(globalSeed.ToString(CultureInfo.InvariantCulture), stage, name);
        var first64Bits = hash[..16];
        return Convert.ToUInt64(first64Bits, fromBase: 16);
    }
}
