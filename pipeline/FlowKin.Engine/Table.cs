using System.Collections.Immutable;
using FlowKin.Engine.Formats;

namespace FlowKin.Engine;

/// <summary>
/// Immutable, named, equally long columns of double, float, int, long, bool or string, with units and metadata.
/// </summary>
public sealed class Table
{
    private static readonly Type[] ElementTypes =
    [
        typeof(double),
        typeof(float),
        typeof(int),
        typeof(long),
        typeof(bool),
        typeof(string),
    ];

    private readonly ImmutableSortedDictionary<string, string> _metadata;

    public Table()
        : this([], ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal)) { }

    private Table(ImmutableArray<TableColumn> columns, ImmutableSortedDictionary<string, string> metadata)
    {
        Columns = columns;
        _metadata = metadata;
    }

    public int RowCount => Columns.IsEmpty ? 0 : Columns[0].Values.Length;

    /// <summary>In the order added.</summary>
    public IReadOnlyList<string> ColumnNames => [.. Columns.Select(column => column.Name)];

    public IReadOnlyDictionary<string, string> Metadata => _metadata;

    internal ImmutableArray<TableColumn> Columns { get; }

    public static Table ReadParquet(string path) => ReadParquet(path, _ => true);

    /// <param name="wanted">Chooses columns by their names.</param>
    public static Table ReadParquet(string path, Func<string, bool> wanted) =>
        ParquetFormat.ReadAsync(path, wanted).GetAwaiter().GetResult();

    /// <summary>Equal tables give equal bytes.</summary>
    public void WriteParquet(string path) => ParquetFormat.WriteAsync(path, this).GetAwaiter().GetResult();

    public Table With<T>(string name, IEnumerable<T> values, string? unit = null) =>
        With(new TableColumn(name, values.ToArray(), unit));

    public Table With<T>(string name, ReadOnlySpan<T> values, string? unit = null) =>
        With(new TableColumn(name, values.ToArray(), unit));

    /// <summary>Adds a large column without copying it. The caller must not change it afterwards.</summary>
    public Table Sharing<T>(string name, T[] values, string? unit = null) => With(new TableColumn(name, values, unit));

    public Table WithMetadata(string key, string value)
    {
        if (key.StartsWith(ParquetFormat.UnitPrefix, StringComparison.Ordinal))
        {
            throw new ArgumentException(
                $"Metadata keys that start with '{ParquetFormat.UnitPrefix}' are reserved for units.",
                nameof(key)
            );
        }

        return new Table(Columns, _metadata.SetItem(key, value));
    }

    public bool Has(string name) => Columns.Any(column => column.Name == name);

    /// <summary>A copy of the column, which the caller may change.</summary>
    public T[] Column<T>(string name) => View<T>(name).ToArray();

    /// <summary>The column without a copy.</summary>
    public ReadOnlySpan<T> View<T>(string name) => Shared<T>(name);

    /// <summary>The same as an array, which the caller must not change.</summary>
    public T[] Shared<T>(string name)
    {
        var column = Find(name);
        if (column.ElementType != typeof(T))
        {
            throw new InvalidOperationException(
                $"The column '{name}' holds {column.ElementType.Name}, not {typeof(T).Name}."
            );
        }

        return (T[])column.Values;
    }

    public string? UnitOf(string name) => Find(name).Unit;

    public Type TypeOf(string name) => Find(name).ElementType;

    internal Table With(TableColumn column)
    {
        if (FaultOf(column) is { } fault)
        {
            throw new ArgumentException($"The column '{column.Name}' {fault}.", nameof(column));
        }

        return new Table(Columns.Add(column), _metadata);
    }

    private string? FaultOf(TableColumn column) =>
        column switch
        {
            { Name: "" } => "has no name, so Parquet could not read it back",
            _ when Has(column.Name) => "is already in the table",
            _ when !ElementTypes.Contains(column.ElementType) =>
                $"holds {column.ElementType.Name}; use double, float, int, long, bool or string",
            _ when !Columns.IsEmpty && column.Values.Length != RowCount =>
                $"has {column.Values.Length} rows, but the table has {RowCount}",
            { Values: string?[] texts } when texts.Any(text => text is null) => "holds a null",
            _ => null,
        };

    private TableColumn Find(string name) =>
        Columns.FirstOrDefault(column => column.Name == name)
        ?? throw new ArgumentException(
            $"There is no column '{name}'. The columns are: {string.Join(", ", ColumnNames)}.",
            nameof(name)
        );
}
