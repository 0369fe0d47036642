namespace FlowKin.Cytometry.Tests;

public class FcsLayoutTests
{
    [Theory]
    [InlineData("", 512, 523, 0, null)]
    [InlineData("", 0, 0, 0, null)]
    [InlineData("", 99999999, 99999999, 0, null)]
    [InlineData("", 512, 99999999, 0, null)]
    [InlineData("$BEGINDATA= $ENDDATA=", 512, 523, 0, null)]
    [InlineData("$TOT=", 512, 523, 0, null)]
    [InlineData("", 100, 111, 0, "fcs-offsets")]
    [InlineData("", 505, 516, 40, "fcs-offsets")]
    [InlineData("", 512, 900, 0, "fcs-offsets")]
    [InlineData("$BEGINDATA=100 $ENDDATA=111", 512, 523, 0, "fcs-offsets")]
    [InlineData("$BEGINDATA=516 $ENDDATA=560", 512, 523, 40, "fcs-offsets")]
    [InlineData("$ENDDATA=524", 512, 524, 0, "fcs-data-length")]
    [InlineData("$ENDDATA=522", 512, 522, 40, "fcs-data-length")]
    [InlineData("$ENDDATA=519", 512, 519, 0, "fcs-data-length")]
    [InlineData("$TOT=2000000000", 512, 523, 0, "fcs-event-count")]
    [InlineData("$TOT=0", 512, 523, 0, "fcs-event-count")]
    [InlineData("$NEXTDATA=9000", 512, 523, 0, "fcs-next-data-set")]
    [InlineData("$BEGINSTEXT=524 $ENDSTEXT=540", 512, 523, 40, "fcs-supplemental-text")]
    public void Evidence_in_the_file_decides_where_data_lies(
        string changes,
        int first,
        int last,
        int trailing,
        string? warning
    )
    {
        var dataSet = new FcsFixture
        {
            Changes = changes,
            HeaderData = (first, last),
            TrailingBytes = trailing,
        }.Read();

        Assert.Equal([2, 4, 6], dataSet.Scaled("B").Values);
        Assert.Equal(warning, dataSet.Metadata.Warnings.SingleOrDefault()?.Code);
    }

    [Fact]
    public void Offsets_that_nothing_tells_apart_are_refused()
    {
        var fixture = new FcsFixture
        {
            Changes = "$BEGINDATA=516 $ENDDATA=527",
            HeaderData = (520, 531),
            TrailingBytes = 40,
        };

        Assert.Contains(
            "nothing shows which is right",
            Assert.Throws<CytometryException>(fixture.Read).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Offsets_of_a_later_data_set_count_from_its_own_start()
    {
        var second = new FcsFixture { Changes = "$TOT=1", DataHex = "0700 0800" };

        var dataSets = FcsFixture.Read([.. new FcsFixture { Changes = "$NEXTDATA=524" }.Bytes(), .. second.Bytes()]);

        Assert.Equal(
            [
                [1, 3, 5],
                [7.0],
            ],
            dataSets.Select(dataSet => dataSet.Scaled("A").Values)
        );
    }

    [Theory]
    [InlineData("X/488//10/Y/2/", "488/10")]
    [InlineData("X//Y/2/", "")]
    [InlineData("X/a///Z//Y/2/", "a/")]
    [InlineData("X/1/Y/2", "1")]
    [InlineData("x/5 µm/y/2/", "5 µm")]
    [InlineData("X/5 \u00c2\u00b5m/Y/2/", "5 µm")]
    public void Every_dialect_of_text_is_read(string raw, string expected)
    {
        var keywords = new FcsFixture { RawText = raw }
            .Read()
            .Metadata.Keywords;

        Assert.Equal((expected, "2"), (keywords["X"], keywords["Y"]));
    }

    [Fact]
    public void Supplemental_text_adds_keywords() =>
        Assert.Equal(
            "1",
            FcsFixture
                .Read([.. new FcsFixture { Changes = "$BEGINSTEXT=524 $ENDSTEXT=528" }.Bytes(), .. "/X/1/"u8])[0]
                .Metadata.Keywords["X"]
        );

    [Fact]
    public void A_keyword_given_two_values_draws_a_warning() =>
        Assert.Equal(
            "fcs-repeated-keyword",
            Assert
                .Single(
                    new FcsFixture { RawText = "$TOT/2/" }
                        .Read()
                        .Metadata.Warnings
                )
                .Code
        );

    [Theory]
    [InlineData("", 0, "empty")]
    [InlineData("", 2, "not an FCS file")]
    [InlineData("", 30, "truncated")]
    [InlineData("", 300, "truncated")]
    [InlineData("", 520, "truncated")]
    [InlineData("$PAR=2000000000", 524, "from 1 to 10000 channels")]
    [InlineData("$PAR=3", 524, "$P3B")]
    [InlineData("$P1B=10 $P2B=10 $TOT=5", 524, "whole bytes")]
    [InlineData("$DATATYPE=A", 524, "I (integer)")]
    [InlineData("$MODE=C", 524, "list mode")]
    [InlineData("$BYTEORD=3,4,1,2", 524, "byte order")]
    [InlineData("$P1E=log", 524, "decades,offset")]
    public void A_refusal_names_the_file_and_the_cause(string changes, int length, string cause)
    {
        var error = Assert.Throws<CytometryException>(() =>
            FcsFixture.Read(new FcsFixture { Changes = changes }.Bytes()[..length])
        );

        Assert.StartsWith("fixture.fcs: ", error.Message, StringComparison.Ordinal);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Metadata_is_read_without_allocating_for_the_events()
    {
        using var folder = new ScratchFolder();
        FcsWriter.Write(folder.PathOf("large.fcs"), [new("A", new double[1_000_000])]);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var metadata = Assert.Single(FcsReader.ReadMetadata(folder.PathOf("large.fcs")));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 400_000);
        Assert.Equal(1_000_000, metadata.EventCount);
    }
}
