using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace FlowKin.Cytometry;

/// <summary>The keyword-value pairs of a data set.</summary>
internal sealed class TextSegment(List<Note> warnings)
{
    public Dictionary<string, string> Keywords { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static double? ParseNumber(string? text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>The value of a keyword, or null if it is absent or blank.</summary>
    public string? Find(string keyword) =>
        Keywords.TryGetValue(keyword, out var value) && value.Length > 0 ? value : null;

    public string Required(string keyword) =>
        Find(keyword) ?? throw new CytometryException($"TEXT lacks the required keyword {keyword}.");

    public double? Number(string keyword) => ParseNumber(Find(keyword));

    /// <summary>A count or an offset; null if it is absent or anything but digits.</summary>
    public long? Whole(string keyword)
    {
        var isNumber = long.TryParse(Find(keyword), NumberStyles.None, CultureInfo.InvariantCulture, out var value);
        return isNumber && value < 1L << 48 ? value : null;
    }

    /// <summary>
    /// Adds the pairs of a segment, and returns how many bytes they take without the padding after them.
    /// </summary>
    public int Add(ReadOnlySpan<byte> segment)
    {
        var delimiter = segment[0];
        var position = 1;
        while (position < segment.Length)
        {
            var keyLength = segment[position..].IndexOf(delimiter);
            if (keyLength < 0)
            {
                break;
            }

            var key = Decode(segment.Slice(position, keyLength));
            position += keyLength + 1;
            if (key.Length > 0)
            {
                Store(key, ReadValue(segment, delimiter, ref position));
            }
        }

        return position;
    }

    // Inside a value a doubled delimiter is an escape. Straight after a keyword, the first of the two has already ended
    // the keyword, so the second ends an empty value. One rule thus reads both dialects, even within one file.
    private static string ReadValue(ReadOnlySpan<byte> segment, byte delimiter, ref int position)
    {
        var value = new List<byte>();
        while (position < segment.Length)
        {
            var next = segment[position];
            position++;
            if (next == delimiter)
            {
                if (position == segment.Length || segment[position] != delimiter)
                {
                    break;
                }

                position++;
            }

            value.Add(next);
        }

        return Decode([.. value]);
    }

    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        return encoding.GetString(bytes).Trim('\0').Trim();
    }

    private void Store(string key, string value)
    {
        var isNew = Keywords.TryAdd(key, value);
        if (!isNew && key[0] == '$' && Keywords[key] != value)
        {
            warnings.Add(
                new Note(
                    "fcs-repeated-keyword",
                    $"{key} is given as both '{Keywords[key]}' and '{value}'; the first is used."
                )
            );
        }
    }
}
