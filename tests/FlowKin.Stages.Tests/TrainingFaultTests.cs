using System.Diagnostics;

namespace FlowKin.Stages.Tests;

/// <summary>Runs that train flows, killed, interrupted and edited. These need Linux.</summary>
public sealed class TrainingFaultTests : IDisposable
{
    private const string LongerRefinement = "refine.steps=700";

    private static readonly Lazy<string[]> ArtifactsOfUnbrokenRun = new(() =>
    {
        using var lab = Lab.AlreadyRun(flows: true);
        lab.Run(LongerRefinement);
        return StoreState.Artifacts(lab.Out);
    });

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
        string[] longer = ["--set", LongerRefinement];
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

        Assert.Equal(0, (await Exited.RunAsync("FlowKin.Cli", "gc", "--out", _lab.Out, "--delete")).Status);
        await _lab.FlowkinAsync(longer);
        Assert.Contains(StoreState.Tasks(_lab.Out), task =>
            task.Task.StartsWith("refine/", StringComparison.Ordinal)
            && task.Reason?.EndsWith("resumes from a checkpoint", StringComparison.Ordinal) == true
        );
        Assert.Empty(StoreState.Artifacts(_lab.Out).Except(ArtifactsOfUnbrokenRun.Value));
        Assert.Empty(Directory.GetFileSystemEntries(checkpoints));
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
