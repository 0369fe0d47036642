using System.Runtime.CompilerServices;

namespace FlowKin.Numerics;

/// <summary>
/// Gives the order of <see cref="Array.Sort(Array)"/>, several times as quickly for thousands of readings. It sorts by
/// the values in single precision, a byte at a time, and compares only the few that are equal in that.
/// </summary>
internal static class RadixSort
{
    private const int FewestValues = 500;

    public static void Sort(double[] values)
    {
        if (values.Length < FewestValues)
        {
            Array.Sort(values);
            return;
        }

        var places = PlacesInOrder(values);
        double[] unsorted = [.. values];
        for (var rank = 0; rank < values.Length; rank++)
        {
            values[rank] = unsorted[places[rank]];
        }
    }

    /// <summary>Where the least value is, then the next, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] PlacesInOrder(double[] values)
    {
        // Each entry holds a value's key above its place.
        var entries = new ulong[values.Length];
        for (var place = 0; place < values.Length; place++)
        {
            entries[place] = ((ulong)KeyOf(values[place]) << 32) | (uint)place;
        }

        var spare = new ulong[values.Length];
        for (var shift = 32; shift < 64; shift += 8)
        {
            SortByByte(entries, spare, shift);
            (entries, spare) = (spare, entries);
        }

        var places = Array.ConvertAll(entries, entry => (int)(uint)entry);
        var first = 0;
        for (var next = 1; next <= entries.Length; next++)
        {
            if (next == entries.Length || entries[next] >> 32 != entries[first] >> 32)
            {
                SortByValue(places.AsSpan(first..next), values);
                first = next;
            }
        }

        return places;
    }

    /// <summary>It rises with the value. NaN comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint KeyOf(double value)
    {
        var bits = BitConverter.SingleToInt32Bits((float)value);
        var flips = (bits >> 31) | int.MinValue;
        return double.IsNaN(value) ? 0 : (uint)(bits ^ flips);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByByte(ulong[] entries, ulong[] sorted, int shift)
    {
        Span<int> starts = stackalloc int[257];
        foreach (var entry in entries)
        {
            starts[(byte)(entry >> shift) + 1]++;
        }

        for (var digit = 1; digit < starts.Length; digit++)
        {
            starts[digit] += starts[digit - 1];
        }

        foreach (var entry in entries)
        {
            sorted[starts[(byte)(entry >> shift)]++] = entry;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SortByValue(Span<int> places, double[] values)
    {
        for (var index = 1; index < places.Length; index++)
        {
            if (values[places[index]] < values[places[index - 1]])
            {
                ValuesAt(places, values).AsSpan().Sort(places);
                return;
            }
        }
    }

    private static double[] ValuesAt(Span<int> places, double[] values) =>
        Array.ConvertAll(places.ToArray(), place => values[place]);
}
