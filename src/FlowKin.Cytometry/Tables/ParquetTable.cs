using System.Numerics;
using Parquet;
using Parquet.Schema;

namespace FlowKin.Cytometry;

/// <summary>The numeric columns of a Parquet file from any program.</summary>
internal static class ParquetTable
{
    /// <summary>Far beyond what measured values ever reach. A footer that claims more is false.</summary>
    private const int MostRowsForEachByte = 1000;

    private delegate Task<IEnumerable<double>> ColumnReader(ParquetRowGroupReader group, DataField field);

    private static readonly Dictionary<Type, ColumnReader> Readers = new()
    {
        [typeof(double)] = ReadAsync<double>,
        [typeof(float)] = ReadAsync<float>,
        [typeof(decimal)] = ReadAsync<decimal>,
        [typeof(long)] = ReadAsync<long>,
        [typeof(ulong)] = ReadAsync<ulong>,
        [typeof(int)] = ReadAsync<int>,
        [typeof(uint)] = ReadAsync<uint>,
        [typeof(short)] = ReadAsync<short>,
        [typeof(ushort)] = ReadAsync<ushort>,
        [typeof(sbyte)] = ReadAsync<sbyte>,
        [typeof(byte)] = ReadAsync<byte>,
    };

    public static NumberTable Read(Stream stream, int mostRows)
    {
        try
        {
            return ReadAsync(stream, mostRows).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not (CytometryException or OutOfMemoryException))
        {
            throw new CytometryException($"This is not a sound Parquet file ({error.Message}).", error);
        }
    }

    private static async Task<NumberTable> ReadAsync(Stream stream, int mostRows)
    {
        await using var reader = await ParquetReader.CreateAsync(stream);
        var allFields = reader.Schema.Fields.OfType<DataField>();
        var fields = allFields.Where(field => !field.IsArray && Readers.ContainsKey(field.ClrType)).ToArray();
        var rows = reader.RowGroups.Sum(group => group.RowCount);
        NumberTable.CheckSize(rows, fields.Length);
        CytometryException.Require(
            rows <= MostRowsForEachByte * stream.Length,
            $"The file claims {rows} rows, which its {stream.Length} bytes cannot hold."
        );
        List<double>[] columns = [.. fields.Select(_ => new List<double>())];
        for (var index = 0; index < reader.RowGroupCount && fields.Length > 0 && columns[0].Count < mostRows; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            foreach (var (field, column) in fields.Zip(columns))
            {
                var read = Readers[field.ClrType];
                column.AddRange(await read(group, field));
            }
        }

        return new NumberTable("Parquet", [.. fields.Select(field => field.Name)], columns);
    }

    private static async Task<IEnumerable<double>> ReadAsync<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, INumber<T>
    {
        if (field.IsNullable)
        {
            var withGaps = new T?[group.RowCount];
            await group.ReadAsync<T>(field, withGaps.AsMemory());
            return withGaps.Select(value => value is { } number ? double.CreateSaturating(number) : double.NaN);
        }

        var values = new T[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory());
        return values.Select(double.CreateSaturating);
    }
}
