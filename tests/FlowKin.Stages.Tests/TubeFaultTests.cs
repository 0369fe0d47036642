using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Numerics;
using FlowKin.Summaries;

namespace FlowKin.Stages.Tests;

/// <summary>On synthetic tubes, to which debris is added, or which are saved on another scale.</summary>
public sealed class TubeFaultTests : IDisposable
{
    private const long Range = Kinetics.Synthetic.StandInEvents.Range;

    private readonly Lab _lab = new();

    [Fact]
    public void The_other_tubes_show_where_the_cells_are_and_keep_their_own()
    {
        var before = Cleaned();
        Rewrite("fast.fcs", cells: Lab.Events, debris: 4 * Lab.Events);

        var after = Cleaned();

        var fast = Cleaning(after, "fast");
        Assert.Equal(Cleaning(before, "fast").Kept, fast.Kept, tolerance: 0.02 * Lab.Events);
        Assert.Equal("mostly-debris", Assert.Single(fast.Warnings, warning => warning.Code != "no-time-channel").Code);
        Assert.Equal(before["clean/slow"].Key, after["clean/slow"].Key);
    }

    [Fact]
    public async Task A_tube_of_buffer_is_not_proposed_as_the_control_and_is_warned_of_if_it_is_named()
    {
        Rewrite("blank.fcs", cells: 0, debris: Lab.Events);

        var proposed = await Exited.RunAsync(
            "FlowKin.Cli",
            "init",
            _lab.Folder.Root,
            "--out",
            _lab.Folder.PathOf("new/params.yaml")
        );

        Assert.Contains("Left out blank.fcs: it seems to hold no cells", proposed.Output, StringComparison.Ordinal);
        Assert.Contains(Cleaning(Cleaned(), "control").Warnings, warning => warning.Code == "control-scatter-differs");
    }

    [Fact]
    public void A_file_with_another_range_is_named()
    {
        Rewrite("fast.fcs", cells: Lab.Events, debris: 0, range: 16 * Range);

        var error = Assert.Throws<ParameterException>(() => Pipeline.Load(_lab.ParameterFile, []));

        Assert.Contains(
            "fast.fcs was measured at a linear scale ($PnE 0,0; $PnR",
            error.Message,
            StringComparison.Ordinal
        );
    }

    public void Dispose() => _lab.Dispose();

    private static CleaningRecord Cleaning(Finished run, string sample) =>
        run[$"clean/{sample}"].ReadJson<CleaningRecord>("cleaning");

    private Finished Cleaned() => Finished.Run(Pipeline.Load(_lab.ParameterFile, []), _lab.Out, stages: ["clean"]);

    /// <summary>Debris is like a cell, but some thirty times smaller and dimmer.</summary>
    private void Rewrite(string file, int cells, int debris, long range = Range)
    {
        var events = FcsReader.Read(_lab.Folder.PathOf(file))[0];
        FcsColumn Column(string channel)
        {
            var random = new Rng(3);
            var values = events.Scaled(channel).Values;
            var ofDebris = Enumerable
                .Range(0, debris)
                .Select(row => values[row % values.Length] * random.Uniform(0.02, 0.04));
            return new FcsColumn(channel, [.. values.Take(cells), .. ofDebris], range);
        }

        FcsWriter.Write(_lab.Folder.PathOf(file), [Column("FL1-A"), Column("FSC-A"), Column("FSC-H")]);
    }
}
