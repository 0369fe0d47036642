using System.Text.Json.Nodes;

namespace FlowKin.Cytometry.Tests;

public class InstrumentFileTests
{
    [RealDataFact]
    public void Every_instruments_file_reads_to_the_values_of_other_readers()
    {
        var files = JsonNode.Parse(File.ReadAllText(RealData.PathOf("fcs/expected.json")))!.AsObject();

        Assert.NotEmpty(files);
        Assert.All(files.Select(file => file.Key), name =>
        {
            var dataSets = FcsReader.Read(RealData.PathOf("fcs/" + name));
            var expected = files[name]!["datasets"]!.AsArray();
            Assert.Equal((string?)files[name]!["version"], dataSets[0].Metadata.Version);
            Assert.Equal(
                expected.Select(dataSet => (int)dataSet!["events"]!),
                dataSets.Select(dataSet => dataSet.Metadata.EventCount)
            );
            Assert.All(dataSets, (dataSet, i) => AssertChannels(expected[i]!["channels"]!.AsArray(), dataSet));
        });
    }

    [RealDataTheory]
    [InlineData("fc500_two_datasets.lmd")]
    [InlineData("navios_bitmask.lmd")]
    public void Coulter_flag_bits_saturate_nothing(string name) =>
        Assert.All(FcsReader.Read(RealData.PathOf("fcs/" + name)), dataSet =>
            Assert.DoesNotContain(dataSet.Metadata.Warnings, warning => warning.Code == "fcs-overflow")
        );

    [RealDataTheory]
    [InlineData("ecoli-dapg/beads.fcs", "FL1", 850)]
    [InlineData("ecoli-dapg/max_no_repressor.fcs", "FL1", 750)]
    [InlineData("fcs/facscan_fcs2.fcs", "SSC-H", 460)]
    public void Detector_voltages_are_found(string file, string channel, double volts) =>
        Assert.Equal(volts, FcsReader.ReadMetadata(RealData.PathOf(file))[0].Channel(channel).Voltage);

    private static void AssertChannels(JsonArray expected, FcsDataSet dataSet)
    {
        Assert.Equal(
            expected.Select(channel => (string?)channel!["name"]),
            dataSet.Metadata.Channels.Select(channel => channel.Name)
        );
        foreach (var channel in dataSet.Metadata.Channels)
        {
            var (values, reference) = (dataSet.Stored(channel), expected[channel.Index]!);
            double[] wanted =
            [
                (double)reference["sum"]!,
                (double)reference["min"]!,
                (double)reference["max"]!,
                .. reference["first3"]!.AsArray().Select(value => (double)value!),
            ];
            double[] found = [values.Sum(), values.Min(), values.Max(), .. values.Take(3)];
            Assert.Equal(wanted, found, (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a));
        }
    }
}
