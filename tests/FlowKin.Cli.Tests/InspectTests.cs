using System.Text.Json.Nodes;
using FlowKin.Cytometry;
using static FlowKin.Cli.Tests.InProcess;

namespace FlowKin.Cli.Tests;

public sealed class InspectTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> InstrumentFiles => [.. Expected().Select(file => file.Key)];

    public void Dispose() => _folder.Dispose();

    [RealDataTheory]
    [MemberData(nameof(InstrumentFiles))]
    public void An_instruments_file_gives_the_totals_of_other_readers(string name)
    {
        var expected = Expected()[name]!;

        var found = JsonNode.Parse(Flowkin("inspect --json", RealData.PathOf("fcs/" + name)).Output)!;

        Assert.Equal((string?)expected["version"], (string?)found["version"]);
        Assert.Equal(Outline(expected), Outline(found));
        Assert.Equal(Totals(expected), Totals(found), (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a));
        Assert.Equal(0, Flowkin("inspect", RealData.PathOf("fcs/" + name)).Status);
    }

    [RealDataFact]
    public void The_readers_warnings_go_to_standard_error_and_name_the_file() =>
        Assert.Matches(
            @"(?m)^warning: .*navios_bitmask\.lmd: .*\$PnR",
            Flowkin("inspect", RealData.PathOf("fcs/navios_bitmask.lmd")).Error
        );

    [Fact]
    public void The_json_has_the_documented_keys_and_no_others()
    {
        var exited = Flowkin("inspect --json", Write("FL1-A", [1, 2, 4.5]));

        Assert.Equal(
            """{"version":"FCS3.1","datasets":[{"events":3,"channels":[{"name":"FL1-A","sum":7.5,"min":1,"max":4.5}]}]}""",
            JsonNode.Parse(exited.Output)!.ToJsonString()
        );
    }

    [Fact]
    public void A_value_that_is_not_a_number_still_gives_valid_json()
    {
        var found = JsonNode.Parse(Flowkin("inspect --json", Write("FL1-A", [1, double.NaN])).Output)!;

        Assert.Equal("NaN", (string?)Channels(found).Single()["sum"]);
    }

    [Fact]
    public void The_summary_shows_a_channels_name_as_text_with_its_range()
    {
        var exited = Flowkin("inspect", Write("[red]GFP\u001b[2J", [1, 20, 300]));

        Assert.Contains("3 events, 1 channel", exited.Output, StringComparison.Ordinal);
        Assert.Matches(@"\[red\]GFP\?\[2J +linear +1 +20 +300", exited.Output);
        Assert.DoesNotContain('\u001b', exited.Output);
    }

    [Theory]
    [InlineData("")]
    [InlineData("FSC,SSC\n1,2\n")]
    public void A_file_that_is_not_fcs_is_refused_by_name(string content) =>
        Flowkin("inspect --json", _folder.Write("sample.fcs", content)).AssertRefused(2, "sample.fcs");

    [Fact]
    public void A_folder_is_refused() => Flowkin("inspect", _folder.Root).AssertRefused(2, "is a folder");

    private static JsonObject Expected() =>
        JsonNode.Parse(File.ReadAllText(RealData.PathOf("fcs/expected.json")))!.AsObject();

    private static IEnumerable<JsonNode> Channels(JsonNode file) =>
        file["datasets"]!.AsArray().SelectMany(dataSet => dataSet!["channels"]!.AsArray())!;

    private static IEnumerable<string> Outline(JsonNode file) =>
        file["datasets"]!
            .AsArray()
            .Select(dataSet => dataSet!["events"]!.ToString())
            .Concat(Channels(file).Select(channel => channel["name"]!.ToString()));

    private static IEnumerable<double> Totals(JsonNode file) =>
        Channels(file)
            .SelectMany(channel => new[] { (double)channel["sum"]!, (double)channel["min"]!, (double)channel["max"]! });

    private string Write(string channel, double[] values)
    {
        var path = _folder.PathOf("sample.fcs");
        FcsWriter.Write(path, [new FcsColumn(channel, values, Range: 1024)]);
        return path;
    }
}
