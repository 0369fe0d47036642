namespace FlowKin.Reporting;

internal static class SortedSearch
{
    /// <summary>Unlike <see cref="Array.BinarySearch{T}(T[], T)"/>, this is exact among repeated values.</summary>
    public static int CountBelow(double[] sorted, double value)
    {
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            if (sorted[middle] < value)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
