using System.Diagnostics;

namespace FlowKin.Stages.Tests;

/// <summary>Real processes, killed, interrupted, run side by side and starved of disk. These need Linux.</summary>
public sealed class FaultTests : IDisposable
{
    private readonly Lab _lab = Lab.AlreadyRun(flows: true);

    private string Other => _lab.Folder.PathOf("other");

    // A moment is a number of progress lines and then a delay, so that the kills spread over the run on any machine.
    [Fact]
    [Trait("Suite", "Thorough")]
    public async Task After_each_of_twenty_kills_the_next_run_repeats_nothing_and_ends_the_same()
    {
        string[] small =
        [
            "--set",
            "experiment.conditions.fast=null",
            "--set",
            "training.steps=30",
            "--set",
            "refine.steps=30",
            "--set",
            "refine.cells=100000",
            "--set",
            "mcmc.thinning=1",
        ];
        var lines = (await Exited.OfAsync(Start(Other, small))).Error.Split('\n').Length;
        var (artifacts, results) = (StoreState.Artifacts(Other), StoreState.Files(Path.Combine(Other, "results")));
        var random = new Random(1);
        for (var moment = 0; moment < 20; moment++)
        {
            Directory.Delete(Other, recursive: true);
            using var doomed = Start(Other, small);
            for (var line = (int)((moment + random.NextDouble()) * (lines - 1) / 20); line >= 0; line--)
            {
                await doomed.StandardError.ReadLineAsync();
            }

            await Task.Delay(random.Next(60));
            doomed.Kill();
            await doomed.WaitForExitAsync();
            var finished = StoreState.Keys(Other);
            Assert.Equal(0, (await Exited.OfAsync(Start(Other, small))).Status);
            Assert.Empty(
                StoreState.Tasks(Other).Where(task => task.Status == "ran").Select(task => task.Key).Intersect(finished)
            );
            Assert.Equal(artifacts, StoreState.Artifacts(Other));
            Assert.Equal(results, StoreState.Files(Path.Combine(Other, "results")));
        }
    }

    [Theory]
    [Trait("Suite", "Full")]
    [InlineData("KILL", 137)]
    [InlineData("INT", 1)]
    public async Task Stopped_training_resumes_from_its_checkpoint_which_gc_spares(string signal, int status)
    {
        string[] longer = ["--set", "refine.steps=700"];
        using var expected = Lab.AlreadyRun(flows: true);
        expected.Run(longer[1]);
        using var stopped = Exited.Start(
            "FlowKin.Cli",
            ["run", _lab.ParameterFile, "--out", _lab.Out, .. longer],
            ("FLOWKIN_CHECKPOINT_SECONDS", "0.2")
        );
        var checkpoints = Path.Combine(_lab.Out, "store", ".checkpoints");
        await StoreState.UntilAsync(() =>
            Directory.Exists(checkpoints)
            && Directory.EnumerateFiles(checkpoints, "*.checkpoint", SearchOption.AllDirectories).Any()
        );
        await Exited.SignalAsync(stopped, signal);
        Assert.Equal(status, (await Exited.OfAsync(stopped)).Status);
        Assert.Equal(
            1,
            StoreState.Keys(_lab.Out).Count(key => Directory.Exists(Path.Combine(_lab.Out, "store", "refine", key)))
        );

        Assert.Equal(0, (await Exited.RunAsync("FlowKin.Cli", "gc", "--out", _lab.Out, "--delete")).Status);
        await _lab.FlowkinAsync(longer);
        Assert.EndsWith(
            "resumes from a checkpoint",
            StoreState.Tasks(_lab.Out).Single(task => task.Task == "refine/lab").Reason,
            StringComparison.Ordinal
        );
        Assert.Empty(StoreState.Artifacts(_lab.Out).Except(StoreState.Artifacts(expected.Out)));
        Assert.Empty(Directory.GetFileSystemEntries(checkpoints));
    }

    [Theory]
    [Trait("Suite", "Full")]
    [InlineData(200)]
    [InlineData(300)]
    public async Task Two_runs_share_a_store_and_compute_each_task_once(int samples)
    {
        var both = await Task.WhenAll(
            Exited.OfAsync(Start(Other)),
            Exited.OfAsync(Start(Other, "--set", $"mcmc.samples={samples}"))
        );
        Assert.Equal([0, 0], both.Select(run => run.Status));
        Assert.Equal(
            StoreState.Keys(Other).Length,
            both.Sum(run => run.Error.Split('\n').Count(line => line.Contains(": started (", StringComparison.Ordinal)))
        );
        Assert.Empty(StoreState.Artifacts(_lab.Out).Except(StoreState.Artifacts(Other)));
    }

    [Theory]
    [Trait("Suite", "Full")]
    [InlineData(
        "head -c 100M /dev/zero >\"$0/filler\" 2>/dev/null; truncate -s -40K \"$0/filler\"",
        "the disk is full"
    )]
    [InlineData("mount -o remount,ro \"$0\"", "cannot be written to")]
    public async Task A_disk_that_refuses_gives_one_error_and_harms_nothing(string spoil, string cause)
    {
        await _lab.FlowkinAsync();
        var disk = Directory.CreateDirectory(_lab.Folder.PathOf("disk")).FullName;

        // The small disk exists only in this command's own mount namespace, so what it holds at the end is copied out.
        var script =
            $"""mount -t tmpfs -o size=40m none "$0" && cp -a "$1" "$0/out" || exit 9; {spoil}; "$3" "$4" run "$5" --out "$0/out" --set mcmc.samples=900; s=$?; cp -a "$0/out" "$2"; exit $s""";
        var exited = await Exited.OfAsync(
            Process.Start(
                new ProcessStartInfo(
                    "unshare",
                    [
                        "--map-root-user",
                        "--mount",
                        "sh",
                        "-c",
                        script,
                        disk,
                        _lab.Out,
                        Other,
                        Exited.Dotnet,
                        Path.Combine(AppContext.BaseDirectory, "FlowKin.Cli.dll"),
                        _lab.ParameterFile,
                    ]
                )
                {
                    UseShellExecute = false,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!
        );
        Assert.Equal(1, exited.Status);
        Assert.Contains(
            cause,
            Assert.Single(exited.Error.Split('\n'), line => line.StartsWith("error", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
        Assert.Equal(
            StoreState.Files(Path.Combine(_lab.Out, "results")),
            StoreState.Files(Path.Combine(Other, "results"))
        );
        Assert.Equal(0, (await Exited.RunAsync("FlowKin.Cli", "verify", "--out", Other)).Status);
    }

    [Fact]
    [Trait("Suite", "Full")]
    public async Task A_failed_task_is_named_and_those_that_do_not_need_it_finish()
    {
        _lab.Write(
            "fast.fcs",
            Kinetics.Synthetic.StandInEvents.OfCells(3000, count => new double[count], new(3)) with
            {
                Fluorescence = new double[3000],
            }
        );
        var exited = await Exited.OfAsync(Start(Other));
        Assert.Equal(
            (2, true),
            (exited.Status, exited.Error.Contains("error: clean/fast failed: The gates keep", StringComparison.Ordinal))
        );
        var outcomes = StoreState.Tasks(Other).ToDictionary(task => task.Task, task => task.Status);
        Assert.Equal(
            ["failed", "ran", "skipped"],
            [outcomes["clean/fast"], outcomes["train/lab/slow"], outcomes["refine/lab"]]
        );
    }

    [Fact]
    [Trait("Suite", "Thorough")]
    public void After_random_edits_the_incremental_result_is_the_cold_one()
    {
        string[][] choices =
        [
            ["seed=1", "seed=2"],
            ["cleaning.nu=0.025", "cleaning.nu=0.05"],
            ["model.division=symmetric", "model.division=budding"],
            ["prior.sigma.log_sd=0.5", "prior.sigma.log_sd=0.3"],
            ["refine.steps=200", "refine.steps=100"],
            ["mcmc.chains=2", "mcmc.chains=3"],
            ["experiment.strays=0.02", "experiment.strays=0"],
            ["check.cells=100000", "check.cells=120000"],
            ["experiment.beads.method=log-medians", "experiment.beads.method=linear-means"],
            ["experiment.conditions.fast.files=fast.fcs", "experiment.conditions.fast.files=[fast.fcs, slow.fcs]"],
        ];
        var (random, chosen) = (new Random(1), new int[choices.Length]);
        for (var edit = 0; edit < 5; edit++)
        {
            chosen[random.Next(chosen.Length)] ^= 1;
            chosen[random.Next(chosen.Length)] ^= 1;
            string[] overrides = [.. choices.Zip(chosen, (values, index) => values[index])];
            var (incremental, cold) = (
                _lab.Run(overrides),
                Finished.Run(_lab.ParameterFile, Path.Combine(Other, $"{edit}"), overrides)
            );
            Assert.Equal(cold.Record.Tasks.Select(task => task.Key), incremental.Record.Tasks.Select(task => task.Key));
            Assert.Empty(StoreState.Artifacts(Path.Combine(Other, $"{edit}")).Except(StoreState.Artifacts(_lab.Out)));
        }
    }

    public void Dispose() => _lab.Dispose();

    private Process Start(string outFolder, params string[] words) =>
        Exited.Start("FlowKin.Cli", ["run", _lab.ParameterFile, "--out", outFolder, .. words]);
}
