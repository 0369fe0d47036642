using CsCheck;

namespace FlowKin.Cytometry.Tests;

public class FcsPropertyTests
{
    [Fact]
    public void What_is_written_is_read_back()
    {
        var tables = Gen.Int[0, 40].SelectMany(rows => Gen.Float.Array[rows].Array[1, 6]);
        ForSeeded(Gen.Select(tables, Gen.String[Gen.Char["ab|/\\$,µ日"], 1, 8]), 500, sample =>
        {
            var (table, text) = sample;
            var columns = table
                .Select((values, i) => new FcsColumn($"{text}{i}", Array.ConvertAll(values, value => (double)value)))
                .ToArray();
            using var stream = new MemoryStream();
            FcsWriter.Write(stream, columns, new Dictionary<string, string> { ["NOTE"] = text });

            var dataSet = Assert.Single(FcsReader.Read(stream, "written"));

            Assert.Empty(dataSet.Metadata.Warnings);
            Assert.Equal(text, dataSet.Metadata.Keywords["NOTE"]);
            Assert.All(columns, column =>
                Assert.Equal(column.Values, dataSet.Stored(dataSet.Metadata.Channel(column.Name)))
            );
        });
    }

    [Fact]
    public void The_order_of_keywords_does_not_change_the_bytes()
    {
        Assert.Equal(Written("X", "Y"), Written("Y", "X"));

        static byte[] Written(params string[] keys)
        {
            using var stream = new MemoryStream();
            FcsWriter.Write(stream, [new("A", [1, 2])], keys.ToDictionary(key => key, _ => "1"));
            return stream.ToArray();
        }
    }

    [Fact]
    public void A_damaged_file_gives_a_result_or_a_clear_error()
    {
        var first = new FcsFixture
        {
            Changes = "$NEXTDATA=524 $P1E=4,1 $P2N=Time $TIMESTEP=1 $SPILLOVER=1,A,1 $BEGINSTEXT=582 $ENDSTEXT=700",
        };
        byte[] original = [.. first.Bytes(), .. new FcsFixture { Changes = "$PAR=1 $DATATYPE=F $P1B=32" }.Bytes()];
        var edits = Gen.Select(
            Gen.Int[0, original.Length - 1],
            Gen.OneOf(Gen.Byte, Gen.Char["0123456789/-e "].Select(c => (byte)c))
        ).Array[1, 6];
        var read = 0;
        ForSeeded(Gen.Select(edits, Gen.Int[0, 4 * original.Length]), 10_000, sample =>
        {
            byte[] bytes = [.. original];
            Array.ForEach(sample.Item1, edit => bytes[edit.Item1] = edit.Item2);
            try
            {
                foreach (var dataSet in FcsFixture.Read([.. bytes.Take(sample.Item2)]))
                {
                    Assert.All(dataSet.Metadata.Channels, channel =>
                        Assert.Equal(dataSet.Stored(channel).Length, dataSet.Scaled(channel).Values.Length)
                    );
                    dataSet.AcquisitionTimes();
                }

                read++;
            }
            catch (CytometryException error)
            {
                Assert.StartsWith("fixture.fcs: ", error.Message, StringComparison.Ordinal);
            }
        });
        Assert.InRange(read, 1000, 9000);
    }

    // CsCheck's own Sample seeds only its first case.
    private static void ForSeeded<T>(Gen<T> generator, int cases, Action<T> check)
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < cases; i++)
        {
            check(generator.Generate(random, null, out _));
        }
    }
}
