using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace FlowKin.Cytometry;

/// <summary>Writes FCS 3.1 files of linear 32-bit floats. Equal input gives equal bytes.</summary>
public static class FcsWriter
{
    private const string Delimiter = "|";

    /// <param name="keywords">
    /// Further keywords, such as $P1V or $CYT. Those that describe the layout cannot be set.
    /// </param>
    public static void Write(
        Stream stream,
        IReadOnlyList<FcsColumn> columns,
        IReadOnlyDictionary<string, string>? keywords = null
    )
    {
        Check(columns);
        var events = columns[0].Values.Length;
        var row = new byte[sizeof(float) * columns.Count];

        // The offsets have a fixed width, so TEXT's length does not depend on them.
        var start = FcsHeader.Length + Text(columns, keywords, data: default).Length;
        var data = events == 0 ? default : new Segment(start, start + ((long)events * row.Length) - 1);
        var inHeader = data.Last < FcsHeader.LargestOffset ? data : default;
        var header = string.Create(
            CultureInfo.InvariantCulture,
            $"FCS3.1    {FcsHeader.Length, 8}{start - 1, 8}{inHeader.First, 8}{inHeader.Last, 8}{0, 8}{0, 8}"
        );
        stream.Write(Encoding.ASCII.GetBytes(header));
        stream.Write(Text(columns, keywords, data));
        var holdsIntegers = HoldsIntegers(columns);
        for (var i = 0; i < events; i++)
        {
            for (var j = 0; j < columns.Count; j++)
            {
                var word = row.AsSpan(sizeof(float) * j);
                if (holdsIntegers)
                {
                    BinaryPrimitives.WriteUInt32LittleEndian(word, columns[j].StepOf(i));
                }
                else
                {
                    BinaryPrimitives.WriteSingleLittleEndian(word, (float)columns[j].Values[i]);
                }
            }

            stream.Write(row);
        }

        // Eight zeros stand for a checksum that was not computed.
        stream.Write("00000000"u8);
    }

    public static void Write(
        string path,
        IReadOnlyList<FcsColumn> columns,
        IReadOnlyDictionary<string, string>? keywords = null
    )
    {
        using var stream = File.Create(path);
        Write(stream, columns, keywords);
    }

    /// <summary>The standard allows a logarithmic amplifier only in a file of integers.</summary>
    private static bool HoldsIntegers(IReadOnlyList<FcsColumn> columns) => columns.Any(column => column.Decades > 0);

    private static void Check(IReadOnlyList<FcsColumn> columns)
    {
        CytometryException.Require(
            columns.Count is >= 1 and <= FcsLimits.Channels,
            $"An FCS file needs from 1 to {FcsLimits.Channels} columns."
        );
        CytometryException.Require(
            columns.All(column => column.Values.Length == columns[0].Values.Length),
            "All columns must be equally long."
        );
        CytometryException.Require(
            columns.DistinctBy(column => column.Name).Count() == columns.Count,
            "No two columns may have the same name."
        );
        CytometryException.Require(
            columns.All(column => column.Range is null or > 0),
            "A column's range must be positive."
        );
    }

    private static byte[] Text(
        IReadOnlyList<FcsColumn> columns,
        IReadOnlyDictionary<string, string>? keywords,
        Segment data
    )
    {
        var pairs = new SortedDictionary<string, string>(StringComparer.OrdinalIgnoreCase)
        {
            ["$BEGINDATA"] = data.First.ToString("D12", CultureInfo.InvariantCulture),
            ["$ENDDATA"] = data.Last.ToString("D12", CultureInfo.InvariantCulture),
            ["$BYTEORD"] = "1,2,3,4",
            ["$DATATYPE"] = HoldsIntegers(columns) ? "I" : "F",
            ["$MODE"] = "L",
            ["$PAR"] = columns.Count.ToString(CultureInfo.InvariantCulture),
            ["$TOT"] = columns[0].Values.Length.ToString(CultureInfo.InvariantCulture),
        };
        string[] unusedOffsets = ["$BEGINANALYSIS", "$ENDANALYSIS", "$BEGINSTEXT", "$ENDSTEXT", "$NEXTDATA"];
        foreach (var unused in unusedOffsets)
        {
            pairs[unused] = "0";
        }

        foreach (var (index, column) in columns.Index())
        {
            var number = index + 1;
            var range = column.Range ?? RoomyRange(column.Values);
            pairs[$"$P{number}N"] = column.Name;
            pairs[$"$P{number}B"] = "32";
            pairs[$"$P{number}E"] = FormattableString.Invariant($"{column.Decades},{column.LogOffset}");
            pairs[$"$P{number}R"] = range.ToString("F0", CultureInfo.InvariantCulture);
        }

        foreach (var (key, value) in keywords ?? new Dictionary<string, string>())
        {
            var isNew = pairs.TryAdd(key, value);
            CytometryException.Require(
                isNew,
                $"The keyword {key} is set already; each may be given once, and the layout's not at all."
            );
        }

        return Encoding.UTF8.GetBytes(Delimiter + string.Concat(pairs.Select(pair => Pair(pair.Key, pair.Value))));
    }

    private static string Pair(string key, string value)
    {
        CytometryException.Require(
            !string.IsNullOrWhiteSpace(key) && !key.Contains(Delimiter, StringComparison.Ordinal) && value.Length > 0,
            $"Cannot write '{key}' = '{value}': neither may be empty, and a keyword may not contain '{Delimiter}'."
        );
        return key + Delimiter + value.Replace(Delimiter, Delimiter + Delimiter, StringComparison.Ordinal) + Delimiter;
    }

    private static double RoomyRange(double[] values)
    {
        var largest = values.Where(double.IsFinite).Append(512).Max();
        return Math.Pow(2, 1 + Math.Ceiling(Math.Log2(largest)));
    }
}

/// <summary>A channel to write.</summary>
/// <param name="Range">
/// $PnR. By default a power of two, at least twice the largest value, so that nothing looks saturated.
/// </param>
public sealed record FcsColumn(string Name, double[] Values, long? Range = null)
{
    /// <summary>Of a logarithmic amplifier; 0 if it is linear. In a file with one, each column needs a range.</summary>
    internal double Decades { get; init; }

    /// <summary>The value of a logarithmic amplifier's lowest step.</summary>
    internal double LogOffset { get; init; }

    /// <summary>The step that is nearest to an event's value.</summary>
    internal uint StepOf(int row)
    {
        var steps = Range!.Value;
        var value = Math.Max(Values[row], LogOffset);
        var position = Decades > 0 ? steps * Math.Log10(value / LogOffset) / Decades : value;
        return (uint)Math.Min(Math.Round(position), steps - 1);
    }
}
