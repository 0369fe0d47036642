namespace FlowKin.Reporting;

internal static class SortedSearch
{
    /// <summary>Unlike <see cref="Array.BinarySearch{T}(T[], T)"/>, this is exact among repeated values.</summary>
    public static int CountBelow(double[] sorted, double value)
    {
        (int low, int high) = (0, sorted.Length);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = sorted[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
