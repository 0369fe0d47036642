using Parquet;
using Parquet.Schema;

namespace FlowKin.Engine.Formats;

/// <summary>A table as a Parquet file. A column's unit is the file's metadata entry "unit:" + its name.</summary>
internal static class ParquetFormat
{
    public const string UnitPrefix = "unit:";

    /// <summary>The library's buffers grow with a row group.</summary>
    private const int RowsInGroup = 1 << 16;

    public static async Task WriteAsync(string path, Table table)
    {
        if (table.Columns.IsEmpty)
        {
            throw new ArgumentException("A Parquet file needs at least one column.", nameof(table));
        }

        var fields = table.Columns.Select(column => new DataField(column.Name, column.ElementType)).ToArray();
        var units = table
            .Columns.Where(column => column.Unit is not null)
            .Select(column => KeyValuePair.Create(UnitPrefix + column.Name, column.Unit!));

        await using var stream = File.Create(path);
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options);
        writer.CustomMetadata = table.Metadata.Concat(units).ToDictionary();
        for (var first = 0; first < table.RowCount; first += RowsInGroup)
        {
            var rows = first..Math.Min(first + RowsInGroup, table.RowCount);
            using var group = writer.CreateRowGroup();
            foreach (var (field, column) in fields.Zip(table.Columns))
            {
                await WriteRowsAsync(group, field, column.Values, rows);
            }
        }
    }

    public static async Task<Table> ReadAsync(string path, Func<string, bool> wanted)
    {
        await using var stream = File.OpenRead(path);
        await using var reader = await ParquetReader.CreateAsync(stream);
        var metadata = reader.CustomMetadata;
        var table = new Table();
        foreach (var field in reader.Schema.DataFields.Where(field => wanted(field.Name)))
        {
            var values = await ReadColumnAsync(reader, field);
            var unit = metadata.GetValueOrDefault(UnitPrefix + field.Name);
            table = table.With(new TableColumn(field.Name, values, unit));
        }

        foreach (var (key, value) in metadata)
        {
            if (!key.StartsWith(UnitPrefix, StringComparison.Ordinal))
            {
                table = table.WithMetadata(key, value);
            }
        }

        return table;
    }

    private static Task WriteRowsAsync(ParquetRowGroupWriter group, DataField field, Array column, Range rows) =>
        column switch
        {
            double[] values => group.WriteAsync<double>(field, values.AsMemory(rows)),
            float[] values => group.WriteAsync<float>(field, values.AsMemory(rows)),
            int[] values => group.WriteAsync<int>(field, values.AsMemory(rows)),
            long[] values => group.WriteAsync<long>(field, values.AsMemory(rows)),
            bool[] values => group.WriteAsync<bool>(field, values.AsMemory(rows)),
            _ => group.WriteAsync(field, ((string[])column)[rows]),
        };

    private static Task<Array> ReadColumnAsync(ParquetReader reader, DataField field)
    {
        var type = field.ClrType;
        if (type == typeof(string) || type == typeof(ReadOnlyMemory<char>))
        {
            return ReadGroupsAsync<string?>(reader, (group, rows) => group.ReadAsync(field, rows));
        }

        if (field.IsNullable)
        {
            throw new InvalidDataException($"The column '{field.Name}' allows nulls, which a table cannot hold.");
        }

        return type switch
        {
            _ when type == typeof(double) => ReadValuesAsync<double>(reader, field),
            _ when type == typeof(float) => ReadValuesAsync<float>(reader, field),
            _ when type == typeof(int) => ReadValuesAsync<int>(reader, field),
            _ when type == typeof(long) => ReadValuesAsync<long>(reader, field),
            _ when type == typeof(bool) => ReadValuesAsync<bool>(reader, field),
            _ => throw new InvalidDataException(
                $"The column '{field.Name}' holds {type.Name}, which a table cannot hold."
            ),
        };
    }

    private static Task<Array> ReadValuesAsync<T>(ParquetReader reader, DataField field)
        where T : struct => ReadGroupsAsync<T>(reader, (group, rows) => group.ReadAsync(field, rows));

    private static async Task<Array> ReadGroupsAsync<T>(
        ParquetReader reader,
        Func<ParquetRowGroupReader, Memory<T>, ValueTask> read
    )
    {
        var values = new T[reader.RowGroups.Sum(group => group.RowCount)];
        var start = 0;
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            await read(group, values.AsMemory(start, (int)group.RowCount));
            start += (int)group.RowCount;
        }

        return values;
    }
}

internal sealed record TableColumn(string Name, Array Values, string? Unit)
{
    public Type ElementType => Values.GetType().GetElementType()!;
}
