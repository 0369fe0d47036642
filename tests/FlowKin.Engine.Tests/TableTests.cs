namespace FlowKin.Engine.Tests;

public sealed class TableTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1001)]
    public void Every_column_type_survives_parquet_with_units_and_metadata(int rows)
    {
        var table = Example(rows);
        var read = RoundTrip(table);

        Assert.Equal(rows, read.RowCount);
        Assert.Equal(table.ColumnNames, read.ColumnNames);
        Assert.Equal(
            table.Columns.Select(column => (column.ElementType, column.Unit)),
            read.Columns.Select(column => (column.ElementType, column.Unit))
        );
        Assert.Equal(table.Columns.Select(column => column.Values), read.Columns.Select(column => column.Values));
        Assert.Equal(table.Metadata, read.Metadata);
    }

    [Theory]
    [InlineData("slow.lambda_act")]
    [InlineData("FL1-A / β (a.u.)")]
    [InlineData("SLOW")]
    [InlineData(" ")]
    public void Any_column_name_works(string name)
    {
        var read = RoundTrip(new Table().With("slow", [1.0]).With(name, [2.0], unit: "1/h"));
        Assert.Equal((2.0, "1/h"), (read.Column<double>(name)[0], read.UnitOf(name)));
    }

    [Fact]
    public void Equal_tables_give_equal_bytes()
    {
        Example(5000).WithMetadata("a", "1").WithMetadata("b", "2").WriteParquet(_folder.PathOf("first"));
        Example(7777).WriteParquet(_folder.PathOf("one that dirties pooled buffers"));
        Example(5000).WithMetadata("b", "2").WithMetadata("a", "1").WriteParquet(_folder.PathOf("second"));
        Assert.Equal(File.ReadAllBytes(_folder.PathOf("first")), File.ReadAllBytes(_folder.PathOf("second")));
    }

    [Fact]
    public void A_table_shares_no_array_with_its_callers()
    {
        double[] values = [1];
        var table = new Table().With("x", values);
        values[0] = 2;
        table.Column<double>("x")[0] = 3;
        Assert.Equal(1, table.View<double>("x")[0]);
    }

    [Fact]
    public void Ragged_repeated_unnamed_and_unsupported_columns_are_refused()
    {
        var table = new Table().With("x", [1.0, 2.0]);
        Assert.Throws<ArgumentException>(() => table.With("y", [1.0]));
        Assert.Throws<ArgumentException>(() => table.With("x", [1.0, 2.0]));
        Assert.Throws<ArgumentException>(() => table.With("", [1.0, 2.0]));
        Assert.Throws<ArgumentException>(() => table.With("y", [1m, 2m]));
        Assert.Throws<InvalidOperationException>(() => table.Column<float>("x"));
    }

    private static Table Example(int rows)
    {
        var indices = Enumerable.Range(0, rows).ToList();
        return new Table()
            .With("double", indices.Select(i => i % 7 == 3 ? double.NaN : 1.0 / i), unit: "a.u.")
            .With("float", indices.Select(i => i / 3f))
            .With("int", indices)
            .With("long", indices.Select(i => (long)i << 40))
            .With("bool", indices.Select(i => i % 3 == 0))
            .With("string", indices.Select(i => new string('β', i % 4)))
            .WithMetadata("channel", "FL1-A");
    }

    private Table RoundTrip(Table table)
    {
        table.WriteParquet(_folder.PathOf("table.parquet"));
        return Table.ReadParquet(_folder.PathOf("table.parquet"));
    }
}
