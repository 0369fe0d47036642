using System.Globalization;
using System.Text;

namespace FlowKin.Cytometry;

/// <summary>The fixed-width start of a data set.</summary>
internal sealed record FcsHeader(string Version, Segment Text, Segment Data)
{
    public const int Length = 58;

    /// <summary>The largest offset that a field can hold. Writers put it, or 0, in place of a larger one.</summary>
    public const long LargestOffset = 99_999_999;

    public static FcsHeader Parse(ReadOnlySpan<byte> bytes)
    {
        CytometryException.Require(bytes.Length > 0, "The file is empty; an FCS 2.0 to 3.2 file is expected.");
        CytometryException.Require(bytes.StartsWith("FCS"u8), "This is not an FCS file: it does not start with 'FCS'.");
        CytometryException.Require(
            bytes.Length == Length,
            $"The file is truncated: it ends inside the {Length}-byte HEADER."
        );
        var version = Encoding.ASCII.GetString(bytes[..6]);
        CytometryException.Require(
            version is "FCS2.0" or "FCS3.0" or "FCS3.1" or "FCS3.2",
            $"The version '{version}' is not supported; FCS 2.0, 3.0, 3.1 and 3.2 are."
        );
        var text = new Segment(Offset(bytes, field: 0), Offset(bytes, field: 1));
        var data = new Segment(Offset(bytes, field: 2), Offset(bytes, field: 3));
        return new FcsHeader(version, text, data);
    }

    /// <summary>0 if the field holds no usable offset.</summary>
    private static long Offset(ReadOnlySpan<byte> bytes, int field)
    {
        var digits = bytes.Slice(start: 10 + (8 * field), length: 8);
        var isNumber = long.TryParse(digits, CultureInfo.InvariantCulture, out var offset);
        return isNumber && offset is > 0 and < LargestOffset ? offset : 0;
    }
}

/// <summary>The first and last byte of a segment, counted from the start of its data set.</summary>
internal readonly record struct Segment(long First, long Last)
{
    public long Length => Last - First + 1;

    public bool Overlaps(Segment other) => First <= other.Last && other.First <= Last;

    public override string ToString() => $"{First}-{Last}";
}

/// <summary>What the reader refuses at once. Each is far above what an instrument writes.</summary>
public static class FcsLimits
{
    public const int Channels = 10_000;
    public const int DataSets = 1_000;
    public const int TextBytes = 16 << 20;
    public const int DataBytes = 2_000_000_000;
}
