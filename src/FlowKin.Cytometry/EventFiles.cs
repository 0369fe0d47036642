namespace FlowKin.Cytometry;

/// <summary>
/// Reads events from any supported file. A table reads as a data set of linear channels, with no keywords.
/// </summary>
public static class EventFiles
{
    /// <summary>Enough rows of a table to know its columns, and whether it is nearly empty.</summary>
    internal const int FirstRows = 400;

    /// <summary>By its first bytes if they are those of an FCS file, and else by its extension.</summary>
    public static EventFormat FormatOf(string path)
    {
        if (StartsAsFcs(path))
        {
            return EventFormat.Fcs;
        }

        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".CSV" or ".TSV" or ".TXT" => EventFormat.Text,
            ".PARQUET" => EventFormat.Parquet,
            ".XLSX" or ".XLS" or ".ODS" => throw new CytometryException(
                $"{path}: This is a workbook. Save its sheet of events as CSV."
            ),
            _ => EventFormat.Fcs,
        };
    }

    public static IReadOnlyList<FcsDataSet> Read(string path, EventFormat format) =>
        format == EventFormat.Fcs ? FcsReader.Read(path) : [ReadTable(path, format, int.MaxValue)];

    /// <summary>A table's event count is not known from this.</summary>
    public static IReadOnlyList<FcsMetadata> ReadMetadata(string path, EventFormat format) =>
        format == EventFormat.Fcs ? FcsReader.ReadMetadata(path) : [ReadTable(path, format, FirstRows).Metadata];

    internal static (FcsDataSet DataSet, int Count) ReadOne(string path, EventFormat format, int number) =>
        format == EventFormat.Fcs ? FcsReader.ReadOne(path, number) : (ReadTable(path, format, int.MaxValue), 1);

    internal static bool StartsAsFcs(string path)
    {
        try
        {
            // A pipe or a device has no length, and opening one may never return.
            if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            {
                return false;
            }

            using var stream = File.OpenRead(path);
            var start = new byte[10];
            var bytesRead = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return bytesRead == start.Length && IsFcsSignature(start);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>Such as "FCS3.1", followed by spaces.</summary>
    private static bool IsFcsSignature(ReadOnlySpan<byte> start) =>
        start.StartsWith("FCS"u8)
        && (char)start[3] is >= '1' and <= '4'
        && start[4] == '.'
        && start[6..].StartsWith("  "u8);

    private static FcsDataSet ReadTable(string path, EventFormat format, int mostRows)
    {
        Func<Stream, int, NumberTable> read = format == EventFormat.Text ? TextTable.Read : ParquetTable.Read;
        return FcsReader.Open(path, stream => read(stream, mostRows).ToDataSet(path));
    }
}

public enum EventFormat
{
    Fcs,

    /// <summary>CSV or TSV.</summary>
    Text,
    Parquet,
}
