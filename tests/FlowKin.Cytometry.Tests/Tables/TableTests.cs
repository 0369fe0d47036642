using System.Text;
using Parquet;
using Parquet.Schema;

namespace FlowKin.Cytometry.Tests.Tables;

public sealed class TableTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("FSC-A,GFP\n1234.5,-2.25\n7,1e3\n")]
    [InlineData("\uFEFFfsc-a;gfp\r\n1234,5;-2,25\r\n;\r\n\r\n7;1000\r\n")]
    [InlineData("sep=;\nPlate 3, exported today\n\nFSC-A;GFP;\n1.234,5;−2,25;\n7;1.000;\n")]
    [InlineData("FSC-A,GFP\n(a.u.),(a.u.)\n1234.5,-2.25\n7,1000\n")]
    [InlineData("Events\t2\nwell\tFSC-A\tFL1-A :: GFP\nA1\t1 234.5\t-2.25\nA1\t7\t1000")]
    [InlineData("\"\",\"FSC-A\",\"GFP\"\r\"1\",\"1,234.5\",-2.25\r\"2\", 7 ,\"1,000\"\r")]
    public void A_table_reads_the_same_however_it_was_saved(string text)
    {
        foreach (var encoding in new[] { new UTF8Encoding(), Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            File.WriteAllBytes(_folder.PathOf("a.csv"), encoding.GetBytes(text));
            Assert.Equal([1234.5, 7], Read("a.csv").Scaled("FSC-A").Values);
            Assert.Equal([-2.25, 1000], Read("a.csv").Scaled("GFP").Values);
        }
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("1,2\n3,4\n", "No row of channel names")]
    [InlineData("a;b\n1,234;5\n2,500;6\n", "decimal mark or a thousands separator")]
    [InlineData("a,b\n1,2\n3,4\n5,x\n", "Line 4 has 'x' under b")]
    [InlineData("a,b\n1,2\n3,5,4\n", "Line 3 has 3 cells")]
    [InlineData("a,b,c\n1,2,3\n4,5", "Line 3 has 2 cells")]
    [InlineData("a;b\n1,5;2,5\n3,5;4.5\n", "Line 3 has '4.5'")]
    public void What_cannot_be_read_for_sure_is_refused(string text, string cause)
    {
        _folder.Write("a.csv", text);
        var message = Assert.Throws<CytometryException>(() => Read("a.csv")).Message;
        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.Contains("a.csv", message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Parquet_columns_of_any_numeric_type_are_read_and_a_null_is_no_number()
    {
        DataField label = new DataField<string>("well"),
            size = new DataField<short>("FSC"),
            signal = new DataField<float?>("GFP");
        await using (var stream = File.Create(_folder.PathOf("a.parquet")))
        {
            await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(label, size, signal), stream);
            foreach (var first in new short[] { 1, 3 })
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync(label, ["A1", "A1"]);
                await group.WriteAsync<short>(size, new[] { first, (short)(first + 1) }.AsMemory());
                await group.WriteAsync<float>(signal, new float?[] { first / 2f, null }.AsMemory());
            }
        }

        Assert.Equal([1, 2, 3, 4], Read("a.parquet").Scaled("fsc").Values);
        Assert.Equal([0.5, double.NaN, 1.5, double.NaN], Read("a.parquet").Scaled("GFP").Values);
        await File.WriteAllBytesAsync(
            _folder.PathOf("a.parquet"),
            (await File.ReadAllBytesAsync(_folder.PathOf("a.parquet")))[..^20]
        );
        Assert.Contains(
            "not a sound Parquet file",
            Assert.Throws<CytometryException>(() => Read("a.parquet")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_mutated_table_gives_events_or_a_clear_error()
    {
        var random = new Random(1);
        var outcomes = Enumerable
            .Range(0, 1500)
            .Select(_ =>
            {
                var bytes = "t\nFSC;\"GFP\"\n1,5;2\n3;4,25\n\n5;6\n"u8.ToArray();
                for (var edits = random.Next(1, 4); edits > 0; edits--)
                {
                    bytes[random.Next(bytes.Length)] =
                        random.Next(2) == 0 ? (byte)random.Next(256) : "\";,\n\r\t0"u8[random.Next(7)];
                }

                File.WriteAllBytes(_folder.PathOf("a.csv"), bytes);
                return Record.Exception(() => Read("a.csv"))?.GetType();
            });
        Assert.Equal([null, typeof(CytometryException)], outcomes.Distinct().OrderBy(type => type is not null));
    }

    public void Dispose() => _folder.Dispose();

    private FcsDataSet Read(string name) => EventFiles.Read(_folder.PathOf(name), EventFiles.FormatOf(name))[0];
}
