namespace FlowKin.Stages.Tests;

public sealed class UpkeepTests : IDisposable
{
    private readonly Lab _lab = Lab.AlreadyRun();

    private string Results => Path.Combine(_lab.Out, "results", "lab");

    [Fact]
    public async Task A_dry_run_gives_the_reasons_that_a_real_run_records()
    {
        _lab.WriteCells("fast.fcs", 2e5, new Kinetics.Switching(2, 4), seed: 9);
        var before = StoreState.Files(_lab.Out);
        var lines = (await _lab.FlowkinAsync("--set", "check.cells=150000", "--dry-run")).Output.Split('\n');
        Assert.Equal(before, StoreState.Files(_lab.Out));
        Assert.Empty(
            new[]
            {
                "ingest/fast.fcs: content changed",
                "check/lab/slow: check.cells 100000 → 150000",
                "locate/cells 1: only if the output of ingest/fast.fcs changes",
            }.Except(lines)
        );

        var recorded = _lab.Run("check.cells=150000").Record.Tasks;
        Assert.Equal("content changed", recorded.Single(task => task.Name == "fast.fcs").Reason);
        Assert.StartsWith(
            "check.cells 100000 → 150000",
            recorded.Single(task => task is { Stage: "check", Name: "lab/slow" }).Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_graph_shows_each_state_and_keeps_names_as_text()
    {
        using var trained = Lab.AlreadyRun(flows: true);
        var exited = await Exited.RunAsync(
            "FlowKin.Cli",
            "graph",
            trained.ParameterFile,
            "--out",
            trained.Out,
            "--set",
            "experiment.conditions={'a\"]': {files: slow.fcs}}"
        );
        Assert.StartsWith(
            "flowchart LR\n  t0[\"ingest/beads.fcs<br>cached\"]:::cached\n",
            exited.Output,
            StringComparison.Ordinal
        );
        Assert.All(["  t0 --> t1\n", "abc/lab/a#34;#93;<br>will run"], text =>
            Assert.Contains(text, exited.Output, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Diff_names_what_changed_and_how_far_estimates_moved()
    {
        await _lab.FlowkinAsync();
        Directory.Move(Results, _lab.Folder.PathOf("before"));
        _lab.WriteCells("slow.fcs", 2e5, new Kinetics.Switching(0.9, 0.5), seed: 4);
        await _lab.FlowkinAsync("--set", "mcmc.samples=250");
        var output = (await Exited.RunAsync("FlowKin.Cli", "diff", _lab.Folder.PathOf("before"), Results)).Output;
        Assert.All(
            [
                @"mcmc\.samples +200 +250",
                @"slow\.fcs +SHA-256",
                @"slow\.lambda_act .* \+[0-9]{3}\.[0-9]% \([0-9.]+ SD\)",
            ],
            pattern => Assert.Matches(pattern, output)
        );
        Assert.DoesNotContain("fast.fcs", output, StringComparison.Ordinal);
        (await Exited.RunAsync("FlowKin.Cli", "diff", _lab.Out, Results)).AssertRefused(2, "holds no provenance.json");
    }

    [Theory]
    [InlineData("truncated")]
    [InlineData("altered")]
    [InlineData("deleted")]
    public async Task Damage_is_found_named_and_rebuilt(string fault)
    {
        var sound = StoreState.Artifacts(_lab.Out);
        var path = _lab.Run()["mcmc/lab/slow"].PathOf("candidate-1.parquet");
        var bytes = await File.ReadAllBytesAsync(path);
        bytes[100] ^= 1;
        await File.WriteAllBytesAsync(path, fault == "truncated" ? bytes[..50] : bytes);
        File.Delete(fault == "deleted" ? path : _lab.Folder.PathOf("nothing"));

        var found = await UpkeepAsync("verify");
        Assert.Equal(
            (1, true),
            (found.Status, found.Output.Contains("candidate-1.parquet is", StringComparison.Ordinal))
        );
        Assert.Contains(
            "warning: mcmc/lab/slow: candidate-1.parquet is",
            (await _lab.FlowkinAsync()).Error,
            StringComparison.Ordinal
        );
        Assert.Equal(sound, StoreState.Artifacts(_lab.Out));
        Assert.Equal(0, (await UpkeepAsync("verify")).Status);
    }

    [Fact]
    public async Task Verify_misses_an_artifact_that_a_result_was_made_from()
    {
        await _lab.FlowkinAsync();
        Directory.Delete(Path.Combine(_lab.Out, "store", "compare"), recursive: true);
        Assert.Matches("its artifact [0-9a-f]+ is missing", (await UpkeepAsync("verify")).Output);
    }

    [Fact]
    public async Task Gc_previews_and_then_removes_only_our_own_that_no_kept_result_needs()
    {
        await _lab.FlowkinAsync();
        Directory.Move(Results, _lab.Folder.PathOf("moving"));
        Directory.Move(
            _lab.Folder.PathOf("moving"),
            Path.Combine(Directory.CreateDirectory(Results).FullName, "kept inside the next results")
        );
        await _lab.FlowkinAsync("--set", "mcmc.samples=150");
        var stale = StoreState.Tasks(_lab.Out).Where(task => task.Status == "ran").ToArray();
        await _lab.FlowkinAsync("--set", "mcmc.samples=250");
        string[] mine =
        [
            _lab.Folder.Write($"out/store/mcmc/{stale[0].Key}/notes.txt", "mine"),
            _lab.Folder.Write("out/store/mcmc/mine/a.txt", "mine"),
            _lab.Folder.Write($"out/store/mcmc/{new string('a', 64)}/a.txt", "mine"),
        ];
        var before = StoreState.Keys(_lab.Out);

        Assert.Contains("Nothing was removed", (await UpkeepAsync("gc")).Output, StringComparison.Ordinal);
        using (Engine.StoreUse.Begin(_lab.Out))
        {
            (await UpkeepAsync("gc", "--delete")).AssertRefused(1, "in use by a run");
        }

        Assert.Equal(before, StoreState.Keys(_lab.Out));
        Assert.Equal(0, (await UpkeepAsync("gc", "--delete")).Status);
        Assert.Equal(stale.Skip(1).Select(task => task.Key).Order(), before.Except(StoreState.Keys(_lab.Out)).Order());
        Assert.All(mine, path => Assert.True(File.Exists(path)));
        Assert.Empty(_lab.Run().Ran.Concat(_lab.Run("mcmc.samples=250").Ran));
    }

    [Theory]
    [InlineData("store/.format.json")]
    [InlineData("results/lab/.published.json")]
    public async Task A_newer_format_is_refused_and_left_untouched(string marker)
    {
        _lab.Folder.Write($"out/{marker}", """{"format": 2}""");
        var before = StoreState.Files(_lab.Out);
        (await _lab.FlowkinAsync("--set", "mcmc.samples=150")).AssertRefused(2, "newer FlowKin");
        (await UpkeepAsync("gc", "--delete")).AssertRefused(2, "newer FlowKin");
        Assert.Equal(before, StoreState.Files(_lab.Out));
    }

    public void Dispose() => _lab.Dispose();

    private Task<Exited> UpkeepAsync(params string[] words) =>
        Exited.RunAsync("FlowKin.Cli", [.. words, "--out", _lab.Out]);
}
