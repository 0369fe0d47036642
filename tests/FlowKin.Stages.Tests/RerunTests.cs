using FlowKin.Kinetics;

namespace FlowKin.Stages.Tests;

public sealed class RerunTests : IDisposable
{
    private readonly Lab _lab = Lab.AlreadyRun();

    [Fact]
    public void An_unchanged_rerun_runs_nothing_even_in_another_folder() => Assert.Empty(_lab.Run().Ran);

    [Fact]
    public void Comments_key_order_and_time_stamps_rerun_nothing()
    {
        var reordered =
            Lab.Experiment.Replace("    fast: {files: [fast.fcs]}\n", "", StringComparison.Ordinal)
            + "    fast: {files: [fast.fcs]} # last\n";
        _lab.Folder.Write("params.yaml", $"# A comment.\n{Lab.Haste}{reordered}");
        File.SetLastWriteTimeUtc(_lab.Folder.PathOf("fast.fcs"), DateTime.UtcNow.AddDays(1));
        Assert.Empty(_lab.Run().Ran);
    }

    [Fact]
    public void More_samples_rerun_the_chains_and_what_follows_and_going_back_nothing()
    {
        var run = _lab.Run("mcmc.samples=300");
        Assert.Equal(["mcmc", "check", "figures", "report"], run.StagesRan);
        Assert.DoesNotContain("figures/lab/cleaning", run.Ran);
        Assert.Equal("mcmc.samples 200 → 300", run.Record.Tasks.First(task => task.Stage == "mcmc").Reason);
        Assert.Equal(600, run.Result.ReadTable("posterior").RowCount);
        Assert.Empty(_lab.Run().Ran);
    }

    [Fact]
    public void A_threshold_sets_the_bright_share_and_refits_nothing()
    {
        var before = _lab.Run().Summary.Conditions["slow"];
        var run = _lab.Run("experiment.threshold=20000");
        var after = run.Summary.Conditions["slow"];
        var cells = run["clean/slow"].ReadTable("cells").Column<double>("reading");
        var control = run["clean/control"].ReadTable("cells").Column<double>("reading");

        Assert.Equal(["report"], run.StagesRan);
        Assert.Equal((double)cells.Count(reading => reading > 20000) / cells.Length, after.BrightShare);
        Assert.Equal(0.01 * control.Length, control.Count(reading => reading > before.Threshold), tolerance: 1);
        Assert.Equal(before.Inheritance!.GatedOnObserved, after.Inheritance!.GatedOnObserved);
    }

    [Fact]
    public void A_replaced_file_reruns_only_what_depends_on_it()
    {
        _lab.WriteCells("slow.fcs", 2e5, new Switching(0.3, 0.5), seed: 9);
        var ran = _lab.Run().Ran;
        Assert.Equal(
            [
                "ingest/slow.fcs",
                "locate/cells 1",
                "clean/slow",
                "compare/lab/slow",
                "mcmc/lab/slow",
                "check/lab/slow",
                "check/lab",
            ],
            ran.Where(task => task.Split('/')[0] is not ("size" or "figures" or "report"))
        );
        Assert.DoesNotContain("size/lab/fast/cells", ran);
        Assert.Empty(ran.Intersect(["figures/lab/beads", "figures/lab/autofluorescence"]));
    }

    [Fact]
    public async Task An_exact_repeat_prints_the_same_and_still_notices_any_change()
    {
        static string Answer(Exited exited) =>
            exited.Output[..exited.Output.LastIndexOf(" tasks in ", StringComparison.Ordinal)];
        Assert.Equal(Answer(await _lab.FlowkinAsync()), Answer(await _lab.FlowkinAsync()));
        Assert.All(StoreState.Tasks(_lab.Out), task => Assert.Equal("cached", task.Status));

        var (report, peaks) = (
            Path.Combine(_lab.Out, "results", "lab", "report.html"),
            Directory.GetFiles(Path.Combine(_lab.Out, "store", "beads"), "peaks.parquet", SearchOption.AllDirectories)[
                0
            ]
        );
        foreach (var lost in new[] { report, peaks })
        {
            File.Delete(lost);
            await _lab.FlowkinAsync();
            Assert.True(File.Exists(lost));
        }

        await File.AppendAllTextAsync(_lab.Folder.PathOf("slow.fcs"), " ");
        Assert.Contains("ingest/slow.fcs: started", (await _lab.FlowkinAsync()).Error, StringComparison.Ordinal);
        await File.AppendAllTextAsync(_lab.ParameterFile, "seed: none\n");
        Assert.Equal(2, (await _lab.FlowkinAsync()).Status);
    }

    [Fact]
    public async Task Neither_a_fit_by_the_exact_law_nor_sampling_a_flow_needs_libtorch_but_training_does()
    {
        var bare = _lab.Folder.PathOf("bare");
        foreach (var file in Directory.EnumerateFiles(AppContext.BaseDirectory, "*", SearchOption.AllDirectories))
        {
            var relative = Path.GetRelativePath(AppContext.BaseDirectory, file);
            if (
                !relative.StartsWith("runtimes", StringComparison.Ordinal)
                || !relative.Contains("torch", StringComparison.OrdinalIgnoreCase)
            )
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(bare, relative))!);
                File.Copy(file, Path.Combine(bare, relative));
            }
        }

        using var trained = Lab.AlreadyRun(flows: true);
        Task<Exited> RunAsync(Lab lab, string store, string edit) =>
            Exited.RunAsync(Path.Combine(bare, "FlowKin.Cli"), "run", lab.ParameterFile, "--out", store, "--set", edit);
        Assert.Equal(0, (await RunAsync(_lab, _lab.Folder.PathOf("cold"), "seed=2")).Status);
        Assert.Equal(0, (await RunAsync(trained, trained.Out, "mcmc.samples=150")).Status);
        (await RunAsync(trained, trained.Out, "training.steps=99")).AssertRefused(2, "-full");
        (await RunAsync(trained, trained.Folder.PathOf("cold"), "seed=2")).AssertRefused(2, "-full");
        Assert.False(Directory.Exists(trained.Folder.PathOf("cold")));
    }

    public void Dispose() => _lab.Dispose();
}
