namespace FlowKin.Cytometry;

/// <summary>Reads events from any supported file. A table reads as a data set of linear channels, with no keywords.</summary>
public static class EventFiles
{
    /// <summary>Enough rows of a table to know its columns.</summary>
    private const int FirstRows = 50;

    public static EventFormat FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" or ".TSV" or ".TXT" => EventFormat.Text,
        ".PARQUET" => EventFormat.Parquet,
        ".XLSX" or ".XLS" or ".ODS" => throw new CytometryException($"{path}: This is a workbook. Save its sheet of events as CSV."),
        _ => EventFormat.Fcs,
    };

    public static IReadOnlyList<FcsDataSet> Read(string path, EventFormat format) => format == EventFormat.Fcs ? FcsReader.Read(path) : [ReadTable(path, format, int.MaxValue)];

    /// <summary>A table's event count is not known from this.</summary>
    public static IReadOnlyList<FcsMetadata> ReadMetadata(string path, EventFormat format) =>
        format == EventFormat.Fcs ? FcsReader.ReadMetadata(path) : [ReadTable(path, format, FirstRows).Metadata];

    private static FcsDataSet ReadTable(string path, EventFormat format, int mostRows) =>
        FcsReader.Open(path, stream => (format == EventFormat.Text ? TextTable.Read(stream, mostRows) : ParquetTable.Read(stream, mostRows)).ToDataSet(path));
}

public enum EventFormat
{
    Fcs,

    /// <summary>CSV or TSV.</summary>
    Text,
    Parquet,
}
