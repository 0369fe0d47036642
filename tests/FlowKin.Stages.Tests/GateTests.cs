using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Numerics;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Tests;

/// <summary>On synthetic samples that have a second colour, which the control and the beads lack.</summary>
public sealed class GateTests : IDisposable
{
    private const string OnMarker = "{channel: fl2-a, min: 1000}";
    private const string OnScatter = "{channels: [FSC-A, fsc-h], polygon: [[0, 0], [3e6, 0], [0, 3e6]]}";

    private readonly Lab _lab = new();

    public GateTests()
    {
        AddMarker("fast.fcs", markedShare: 0.4);
        AddMarker("slow.fcs", markedShare: 0.8);
    }

    [Fact]
    public void Each_gate_is_counted_and_drawn_and_only_scatter_gates_the_control()
    {
        var run = _lab.Run($"experiment.gates=[{OnMarker}, {OnScatter}]");

        var unmarked = Values("fast.fcs", "FL2-A").Select(value => value < 1000).ToArray();
        var fast = run.Summary.Conditions["fast"];
        var large = OutsideTriangle("fast.fcs").Where((isOutside, row) => isOutside && !unmarked[row]).Count();
        Assert.InRange(large, 10, Lab.Events / 3);
        Assert.Equal(unmarked.Count(isUnmarked => isUnmarked), fast.Rejected["gate on fl2-a"]);
        Assert.Equal(large, fast.Rejected["gate on FSC-A and fsc-h"]);
        Assert.Equal(Lab.Events, fast.Kept + fast.Rejected.Values.Sum());
        Assert.Equal(0, fast.Rejected["low-scatter"] + fast.Rejected["doublet"] + fast.Rejected["outlier"]);

        var control = run.Summary.Control!;
        Assert.DoesNotContain("gate on fl2-a", control.Rejected.Keys);
        Assert.Equal(
            OutsideTriangle("blank.fcs").Count(outside => outside),
            control.Rejected["gate on FSC-A and fsc-h"]
        );

        Assert.DoesNotContain(run.Summary.Warnings, warning =>
            warning.Code.StartsWith("gate", StringComparison.Ordinal)
        );
        Assert.Contains(run.Summary.Notes, note => note.Code == "automatic-gates-off");
        Assert.Contains(
            "Each gate of experiment.gates",
            File.ReadAllText(run.Result.PathOf("report.html")),
            StringComparison.Ordinal
        );
        var figure = File.ReadAllText(run.Result.PathOf("figures/gates.svg"));
        Assert.Contains(
            Invariant($"{Lab.Events - fast.Rejected["gate on fl2-a"]:N0} of 3,000 events pass"),
            figure,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_workspace_is_proposed_by_init_and_gates_as_the_same_ranges_do_when_typed()
    {
        static string Range(string name, string channel, string limit, string children) =>
            $"<Population name='{name}'><Gate><RectangleGate><dimension {limit}><fcs-dimension name='{channel}'/></dimension></RectangleGate></Gate><Subpopulations>{children}</Subpopulations></Population>";
        static string Sample(string name, string inner) =>
            $"<Sample><SampleNode name='{name}.fcs'><Subpopulations>{Range("cells", "FSC-A", "max='2e6'", inner)}</Subpopulations></SampleNode></Sample>";
        var marked = Range("marked", "FL2-A", "min='1000'", Range("bright", "FL1-A", "min='10'", ""));
        _lab.Folder.Write(
            "lab.wsp",
            $"<Workspace><SampleList>{Sample("fast", marked)}{Sample("slow", marked)}{Sample("blank", "")}</SampleList></Workspace>"
        );

        var typed = Cleaned($"experiment.gates=[{{channel: FSC-A, max: 2e6}}, {OnMarker}]");
        var imported = _lab.Run("experiment.gates=[{file: lab.wsp, population: marked}]");
        var proposed = await Exited.RunAsync(
            "FlowKin.Cli",
            "init",
            _lab.Folder.Root,
            "--out",
            _lab.Folder.PathOf("new/params.yaml")
        );

        Assert.Equal(Cleaning(typed, "fast").Kept, imported.Summary.Conditions["fast"].Kept);
        Assert.Equal(Cleaning(typed, "control").Kept, imported.Summary.Control!.Kept);
        Assert.True(imported.Summary.Conditions["fast"].Rejected["gate on marked"] > Lab.Events / 2);
        Assert.Contains("fluorescence: FL2-A", proposed.Output, StringComparison.Ordinal);
        Assert.Contains("gates: [{file: lab.wsp, population: cells}]", proposed.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Automatic_scatter_gates_run_beside_a_gate_on_a_colour_or_when_they_are_named()
    {
        var besideColour = Cleaning(Cleaned($"experiment.gates=[{OnMarker}]"), "slow").Rejected;
        var named = Cleaning(
            Cleaned($"experiment.gates=[{OnScatter}]", "cleaning.outlier_gate=scatter"),
            "slow"
        ).Rejected;

        Assert.True(besideColour["doublet"] > 0 && besideColour["outlier"] > 0 && besideColour["low-scatter"] > 0);
        Assert.True(named["outlier"] > 0);
        Assert.Equal(0, named["doublet"] + named["low-scatter"]);
    }

    [Fact]
    public void An_edit_reruns_only_the_samples_that_the_gate_applies_to()
    {
        Cleaned();
        var added = Cleaned($"experiment.gates=[{OnMarker}]");
        var moved = Cleaned("experiment.gates=[{channel: fl2-a, min: 2000}]");

        Assert.Equal(
            ["clean/fast", "clean/slow", "ingest/fast.fcs", "ingest/slow.fcs", "locate/cells 1"],
            added.Ran.Order()
        );
        Assert.Equal(["clean/fast", "clean/slow"], moved.Ran.Order());
        Assert.Empty(Cleaned("experiment.gates=[]").Ran);
    }

    [Fact]
    public void A_table_is_gated_as_its_fcs_file_is()
    {
        string[] channels = ["FL1-A", "FSC-A", "FSC-H", "FL2-A"];
        var columns = Array.ConvertAll(channels, channel => Values("slow.fcs", channel));
        var rows = Enumerable
            .Range(0, Lab.Events)
            .Select(row => string.Join(',', columns.Select(column => Invariant($"{column[row]:R}"))));
        File.WriteAllLines(_lab.Folder.PathOf("slow.csv"), ["FL1-A,FSC-A,FSC-H,B585 :: FL2-A", .. rows]);
        var gates = $"experiment.gates=[{OnMarker}, {OnScatter}]";

        var ofTable = Cleaning(Cleaned(gates, "experiment.conditions.slow.files=[slow.csv]"), "slow");

        Assert.Equal(Cleaning(Cleaned(gates), "slow").Rejected, ofTable.Rejected);
    }

    [Fact]
    public void A_well_that_the_gates_empty_is_skipped_and_a_gate_on_the_reporter_is_warned_of()
    {
        AddMarker("fast.fcs", markedShare: 0.01);

        var summary = _lab.Run($"experiment.gates=[{OnMarker}, {{channel: fl1-a, max: 1e9}}]").Summary;

        Assert.Equal(["slow"], summary.Conditions.Keys);
        Assert.Equal(["fast.fcs"], summary.Skipped);
        var skipped = Assert.Single(summary.Warnings, warning => warning.Code == "too-few-events");
        Assert.Contains("inside experiment.gates", skipped.Message, StringComparison.Ordinal);
        Assert.Single(summary.Warnings, warning => warning.Code == "gate-on-fitted-channel");
    }

    [Theory]
    [InlineData("{channel: FL9-A, min: 1}", "It has: FL1-A, FSC-A, FSC-H, FL2-A")]
    [InlineData("{channel: FL2-A}", "needs min, max or both")]
    [InlineData("{channel: FL2-A, min: 5, max: 5}", "must be below max")]
    [InlineData("{channel: FL2-A, min: 1e9}", "too few events inside experiment.gates")]
    [InlineData("{channels: [FSC-A, FSC-H], min: 5}", "neither a range nor a polygon")]
    [InlineData("{channels: [FL2-A, fl2-a], polygon: [[0, 0], [1, 0], [0, 1]]}", "both axes")]
    [InlineData("{channels: [FSC-A, FSC-H], polygon: [0, 0, 1, 0, 0, 1]}", "two numbers")]
    [InlineData("{channels: [FSC-A, FSC-H], polygon: [[0, 0], [1, 1], [0, 0]]}", "three different corners")]
    [InlineData("{channels: [FSC-A, FSC-H], polygon: [[0, 0], [1, 1], [2, 2]]}", "one line")]
    [InlineData("{channels: [FSC-A, FSC-H], polygon: [[0, 0], [1, 1], [1, 0], [0, 1]]}", "crosses itself")]
    public void A_faulty_gate_is_refused_before_any_work(string gate, string reason)
    {
        var error = Assert.Throws<ParameterException>(() =>
            Pipeline.Load(_lab.ParameterFile, [$"experiment.gates=[{gate}]"])
        );
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }

    public void Dispose() => _lab.Dispose();

    private static CleaningRecord Cleaning(Finished run, string sample) =>
        run[$"clean/{sample}"].ReadJson<CleaningRecord>("cleaning");

    private Finished Cleaned(params string[] overrides) =>
        Finished.Run(Pipeline.Load(_lab.ParameterFile, overrides), _lab.Out, stages: ["clean", "beads"]);

    private double[] Values(string file, string channel) =>
        FcsReader.Read(_lab.Folder.PathOf(file))[0].Scaled(channel).Values;

    private IEnumerable<bool> OutsideTriangle(string file) =>
        Values(file, "FSC-A")
            .Zip(Values(file, "FSC-H"), (area, height) => area < 0 || height < 0 || area + height > 3e6);

    private void AddMarker(string file, double markedShare)
    {
        const long Range = Kinetics.Synthetic.StandInEvents.Range;
        var random = new Rng(7);
        var marker = new double[Lab.Events];
        for (var row = 0; row < marker.Length; row++)
        {
            var isMarked = random.Uniform(0, 1) < markedShare;
            marker[row] = isMarked ? random.Uniform(1500, 9000) : random.Normal(0, 100);
        }

        FcsWriter.Write(
            _lab.Folder.PathOf(file),
            [
                new("FL1-A", Values(file, "FL1-A"), Range),
                new("FSC-A", Values(file, "FSC-A"), Range),
                new("FSC-H", Values(file, "FSC-H"), Range),
                new("FL2-A", marker, Range),
            ]
        );
    }
}
