using System.Buffers.Binary;

namespace FlowKin.Cytometry;

/// <summary>The columns of a table that hold numbers. A missing value is NaN.</summary>
/// <param name="Kind">Stands where an FCS file has its version.</param>
internal sealed record NumberTable(
    string Kind,
    IReadOnlyList<string> Names,
    IReadOnlyList<IReadOnlyList<double>> Columns
)
{
    public static void CheckSize(long rows, int columns)
    {
        CytometryException.Require(
            columns <= FcsLimits.Channels,
            $"The table has {columns} columns; the limit is {FcsLimits.Channels}."
        );
        CytometryException.Require(
            rows >= 0 && rows <= FcsLimits.DataBytes / sizeof(double) / Math.Max(columns, 1),
            $"The table is too large; the limit is {FcsLimits.DataBytes / sizeof(double)} values."
        );
    }

    public FcsDataSet ToDataSet(string source)
    {
        CytometryException.Require(Names.Count > 0, "The table has no column of numbers.");
        var rows = Columns[0].Count;
        var width = Names.Count * sizeof(double);
        var bytes = new byte[rows * width];
        foreach (var (index, column) in Columns.Index())
        {
            for (var row = 0; row < rows; row++)
            {
                var offset = (row * width) + (index * sizeof(double));
                BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(offset), column[row]);
            }
        }

        var metadata = new FcsMetadata
        {
            Source = source,
            Version = Kind,
            EventCount = rows,
            Channels = [.. Names.Select(ChannelOf)],
            Keywords = new Dictionary<string, string>(),
            Warnings = [],
            EventBytes = width,
        };
        return new FcsDataSet(metadata, new DataSegment(bytes, metadata));
    }

    private static FcsChannel ChannelOf(string heading, int index)
    {
        // FlowJo heads a column "name :: label". With no range, only a pile of equal values shows the top of the scale.
        var parts = heading.Split(" :: ", count: 2, StringSplitOptions.TrimEntries);
        return new FcsChannel(
            index,
            Name: parts[0],
            Label: parts.ElementAtOrDefault(1),
            Range: double.NegativeInfinity,
            Decades: 0,
            LogOffset: 0,
            Gain: 1,
            Voltage: null
        )
        {
            ByteWidth = sizeof(double),
            ByteOffset = index * sizeof(double),
        };
    }
}
