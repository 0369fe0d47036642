namespace FlowKin.Cytometry.Tests;

public class FcsValueTests
{
    private const string WideChannel = "$PAR=1 $P1B=32 $BYTEORD=4,3,2,1";

    [Theory]
    [InlineData("$BYTEORD=2,1", "0102 0003", 258, 3)]
    [InlineData("$P1B=8 $P2B=24 $P2R=16777216", "07 010203", 7, 0x030201)]
    [InlineData("$P1B=24 $P1R=16777216 $P2B=64 $BYTEORD=4,3,2,1", "010203 0000000000000009", 0x010203, 9)]
    [InlineData("$DATATYPE=F $P1B=32 $P2B=32", "0000C03F 000000C0", 1.5, -2)]
    [InlineData("$DATATYPE=D $P1B=64 $P2B=64 $BYTEORD=4,3,2,1", "3FF8000000000000 C000000000000000", 1.5, -2)]
    [InlineData("$P2DATATYPE=F $P2B=32", "0500 0000C03F", 5, 1.5)]
    [InlineData("$P2R=1000", "05F0 0204", 5, 2)]
    public void Every_storage_type_is_decoded(string changes, string hex, double first, double second)
    {
        var dataSet = new FcsFixture
        {
            Version = "FCS3.2",
            Changes = "$TOT=1 " + changes,
            DataHex = hex,
        }.Read();

        Assert.Equal([first, second], dataSet.Metadata.Channels.SelectMany(dataSet.Stored));
    }

    [Theory]
    [InlineData("$P1E=4,1", 100)]
    [InlineData("$P1E=4,0", 100)]
    [InlineData("$P1E=4,0.1 $P1G=8", 10)]
    [InlineData("$P1G=8", 64)]
    [InlineData("CytekP01G=2", 256)]
    [InlineData("$P1G=0", 512)]
    public void Half_of_the_range_scales_as_the_amplifier_says(string changes, double expected) =>
        Assert.Equal(
            expected,
            new FcsFixture { Changes = "$TOT=1 " + changes, DataHex = "0002 0000" }
                .Read()
                .Scaled("A")
                .Values[0],
            1e-9
        );

    [Fact]
    public void Floats_stay_linear_whatever_the_amplifier_keyword_says()
    {
        var dataSet = new FcsFixture
        {
            Changes = "$PAR=1 $TOT=1 $DATATYPE=F $P1B=32 $P1E=4,1",
            DataHex = "0000C03F",
        }.Read();

        Assert.Equal([1.5], dataSet.Scaled("A").Values);
        Assert.Equal("fcs-log-on-float", Assert.Single(dataSet.Metadata.Warnings).Code);
    }

    [Theory]
    [InlineData("00000405")]
    [InlineData("00100005")]
    public void An_overflowed_value_is_saturated_and_not_dim(string overflowed)
    {
        var dataSet = new FcsFixture
        {
            Changes = WideChannel + " $TOT=4",
            DataHex = $"00000007 {overflowed} 000003FF 000003FE",
        }.Read();

        Assert.Equal([7, 5, 1023, 1022], dataSet.Stored(dataSet.Metadata.Channels[0]));
        Assert.Equal([7, 1023, 1023, 1022], dataSet.Scaled("A").Values);
        Assert.Equal([false, true, true, false], dataSet.Scaled("A").Saturated());
        Assert.Equal("fcs-overflow", Assert.Single(dataSet.Metadata.Warnings).Code);
    }

    [Fact]
    public void Flag_bits_are_not_overflow()
    {
        var dataSet = new FcsFixture { Changes = WideChannel, DataHex = "81000007 01000008 81000409" }.Read();

        Assert.Equal([7, 8, 1023], dataSet.Scaled("A").Values);
    }

    [Theory]
    [InlineData(new[] { 5, 1023.0 }, 1023)]
    [InlineData(new[] { 1023, 3000.0 }, double.PositiveInfinity)]
    [InlineData(new[] { 1023, 3000, 3000, 3000.0 }, 3000)]
    public void Floats_beyond_their_range_saturate_only_where_they_pile_up(double[] values, double ceiling)
    {
        using var stream = new MemoryStream();
        FcsWriter.Write(stream, [new("A", values, 1024)]);

        var channel = FcsReader.Read(stream, "floats")[0].Scaled("A");

        Assert.Equal(ceiling, channel.Ceiling);
        Assert.Equal(values, channel.Values);
    }

    [Theory]
    [InlineData("$P2V=850", 850.0)]
    [InlineData("BD$WORD14=460", 460.0)]
    [InlineData("$P2V=NA", null)]
    public void Voltage_comes_from_the_standard_keyword_or_the_vendors(string changes, double? expected) =>
        Assert.Equal(
            expected,
            new FcsFixture { Changes = changes }
                .Read()
                .Metadata.Channel("B")
                .Voltage
        );

    [Theory]
    [InlineData("$TIMESTEP=0.5 $P2G=0.5")]
    [InlineData("TIMETICKS=500")]
    public void Time_is_in_seconds(string changes) =>
        Assert.Equal(
            [1, 2, 3],
            new FcsFixture { Changes = "$P2N=TIME " + changes }
                .Read()
                .AcquisitionTimes()!
        );

    [Fact]
    public void Compensation_recovers_the_dyes_that_were_mixed()
    {
        // Dyes 100 and 200 are seen as 100 + 0.2·200 = 140 and 0.1·100 + 200 = 210.
        var dataSet = new FcsFixture { Changes = "$TOT=1 $SPILLOVER=2,A,B,1,0.1,0.2,1", DataHex = "8C00 D200" }.Read();

        Assert.Equal(
            [100, 200],
            dataSet.Metadata.Channels.SelectMany(dataSet.Compensated).Select(value => Math.Round(value, 9))
        );
    }

    [Fact]
    public void Channels_match_by_name_before_label_and_a_miss_lists_them()
    {
        var metadata = new FcsFixture { Changes = "$P1S=b $P2S=GFP" }
            .Read()
            .Metadata;

        Assert.Equal(("B", "B"), (metadata.Channel("gfp").Name, metadata.Channel("b").Name));
        Assert.Equal(
            "fixture.fcs has no channel 'FL1'. It has: A (b), B (GFP).",
            Assert.Throws<CytometryException>(() => metadata.Channel("FL1")).Message
        );
    }
}
