namespace FlowKin.Numerics;

internal static class Spacing
{
    /// <summary>So many of the items, spread evenly from the first.</summary>
    public static T[] Spaced<T>(this IReadOnlyList<T> items, int count) =>
        [.. Enumerable.Range(0, count).Select(index => items[(int)((long)index * items.Count / count)])];
}
