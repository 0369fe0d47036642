namespace FlowKin.Reporting;

internal static class Thinning
{
    /// <summary>At most <paramref name="most"/> indices, spread evenly over <paramref name="count"/> items.</summary>
    public static IEnumerable<int> Indices(int count, int most)
    {
        int kept = Math.Min(count, most);
        return Enumerable.Range(0, kept).Select(i => (int)((long)i * count / kept));
    }
}
