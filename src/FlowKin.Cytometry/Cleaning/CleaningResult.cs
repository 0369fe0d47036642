using System.Runtime.InteropServices;

namespace FlowKin.Cytometry;

/// <param name="Fates">One for each event, in the order of the input.</param>
/// <param name="SizeCutoff">Where the low-scatter gate cut; null if it did not run.</param>
/// <param name="SingletRatio">The centre of area/height in the doublet gate; null if it did not run.</param>
public sealed record CleaningResult(
    EventFate[] Fates,
    IReadOnlyList<Note> Notes,
    double? SizeCutoff,
    double? SingletRatio
)
{
    public int Count(EventFate fate) => MemoryMarshal.AsBytes(Fates.AsSpan()).Count((byte)fate);

    /// <summary>The kept rows of any column of the same sample.</summary>
    public T[] Kept<T>(T[] column)
    {
        var kept = new T[Count(EventFate.Kept)];
        var count = 0;
        for (var row = 0; row < column.Length; row++)
        {
            if (Fates[row] == EventFate.Kept)
            {
                kept[count] = column[row];
                count++;
            }
        }

        return kept;
    }
}

/// <summary>Whether an event was kept or, if not, the first gate that rejected it.</summary>
public enum EventFate : byte
{
    Kept,
    Invalid,
    NonPositiveFluorescence,
    Doublet,
    LowScatter,
    Outlier,
    ClogOrDrift,
}
