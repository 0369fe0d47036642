using System.Buffers.Binary;
using System.Numerics;

namespace FlowKin.Cytometry;

/// <summary>The bytes of DATA, decoded a channel at a time.</summary>
internal sealed class DataSegment(byte[] bytes, FcsMetadata metadata)
{
    /// <summary>Floating-point values as they are; integers with only the given bits.</summary>
    public double[] Decode(FcsChannel channel, ulong mask)
    {
        var values = new double[metadata.EventCount];
        for (var row = 0; row < values.Length; row++)
        {
            var word = Word(channel, row);
            if (channel.IsInteger)
            {
                values[row] = word & mask;
            }
            else if (channel.ByteWidth == sizeof(float))
            {
                values[row] = BitConverter.UInt32BitsToSingle((uint)word);
            }
            else
            {
                values[row] = BitConverter.UInt64BitsToDouble(word);
            }
        }

        return values;
    }

    /// <summary>
    /// Sorts the bits that are set above $PnR into those of values that overflowed and an instrument's own flags.
    /// In 16 bits or fewer all are flags, as the standard has it. In wider words, a flag is set in at least a third of
    /// the events and lies beyond a bit that is never set, which a continuous signal could not skip.
    /// </summary>
    public (ulong Overflow, ulong Flags) BitsAboveRange(FcsChannel channel)
    {
        if (!channel.IsInteger || BitOperations.PopCount(channel.Mask) >= 8 * channel.ByteWidth)
        {
            return (0, 0);
        }

        Span<int> counts = stackalloc int[64];
        var seen = 0UL;
        var mask = channel.Mask;
        for (var row = 0; row < metadata.EventCount; row++)
        {
            var above = Word(channel, row) & ~mask;
            seen |= above;
            while (above != 0)
            {
                // Count the lowest bit that is set, and clear it.
                counts[BitOperations.TrailingZeroCount(above)]++;
                above &= above - 1;
            }
        }

        var flags = channel.ByteWidth <= 2 ? seen : 0;
        var firstBitNeverSet = BitOperations.TrailingZeroCount(~(seen | mask));
        for (var bit = firstBitNeverSet; bit < counts.Length; bit++)
        {
            if (3L * counts[bit] >= metadata.EventCount)
            {
                flags |= seen & (1UL << bit);
            }
        }

        return (Overflow: seen & ~flags, Flags: flags);
    }

    private ulong Word(FcsChannel channel, int row)
    {
        var field = bytes.AsSpan((row * metadata.EventBytes) + channel.ByteOffset, channel.ByteWidth);
        if (field.Length == sizeof(uint))
        {
            return metadata.BigEndian
                ? BinaryPrimitives.ReadUInt32BigEndian(field)
                : BinaryPrimitives.ReadUInt32LittleEndian(field);
        }

        var word = 0UL;
        for (var i = 0; i < field.Length; i++)
        {
            word = (word << 8) | field[metadata.BigEndian ? i : field.Length - 1 - i];
        }

        return word;
    }
}
