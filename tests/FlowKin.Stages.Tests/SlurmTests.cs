using System.Diagnostics;
using static FlowKin.Stages.Tests.Cluster;

namespace FlowKin.Stages.Tests;

/// <summary>A run's own life on the cluster: results, retries, Ctrl-C and restarts.</summary>
[Trait("Suite", "Slurm")]
[Collection(nameof(Cluster))]
public sealed class SlurmTests : IDisposable
{
    /// <summary>Each has one job for all its chains, and one flow.</summary>
    private const int Conditions = 2;

    private static readonly string[] Study =
    [
        "--set",
        "calibration={datasets: 11, cells: [200, 400], training: {steps: 60, cells: 200000, width: 16, components: 6}}",
    ];

    private readonly Lab _lab = Lab.AlreadyRun(flows: true);

    public SlurmTests() => RequireOurOwn();

    [Fact]
    public async Task An_experiment_and_a_calibration_give_a_local_runs_artifacts_though_a_job_is_cancelled_midway()
    {
        Assert.Equal(
            0,
            (
                await Exited.RunAsync("FlowKin.Cli", ["calibrate", _lab.ParameterFile, "--out", _lab.Out, .. Study])
            ).Status
        );
        var cluster = _lab.Folder.PathOf("a $(touch x) 'b' %j;");
        var running = Exited.OfAsync(Start("run", cluster));
        string[] victims = [];
        await StoreState.UntilAsync(() => (victims = Jobs("RUNNING", "train")).Length > 0);
        Slurm("scancel", victims[0]);

        var fit = await running;
        Assert.True(fit.Status == 0, fit.Error);
        Assert.Contains($"job {victims[0]} ended as CANCELLED", fit.Error, StringComparison.Ordinal);
        var study = await Exited.OfAsync(Start("calibrate", cluster, Study));
        Assert.True(study.Status == 0, study.Error);
        Assert.Equal(StoreState.Artifacts(_lab.Out), StoreState.Artifacts(cluster));

        var batches = Directory.GetDirectories(Path.Combine(cluster, "store", ".jobs"), "flowkin-*");
        Assert.Equal(
            ["abc", "calibrate", "check", "compare", "mcmc", "refine", "train"],
            batches.Select(batch => Path.GetFileName(batch).Split('-')[1]).Distinct().Order()
        );
        Assert.Equal(3, batches.Max(batch => Directory.GetFiles(batch, "*.log").Length));
    }

    [Fact]
    public async Task Ctrl_c_cancels_this_runs_jobs_and_no_others()
    {
        using var other = await QueuedAsync(150, expected: Conditions);
        var theirs = Jobs("PENDING", "mcmc");
        using var mine = await QueuedAsync(160, expected: 2 * Conditions);
        await Exited.SignalAsync(mine, "INT");
        Assert.Equal(1, (await Exited.OfAsync(mine)).Status);
        Assert.Equal(theirs, Jobs("PENDING", "mcmc"));
        await Exited.SignalAsync(other, "INT");
        await other.WaitForExitAsync();
        Assert.Empty(Jobs("PENDING", "mcmc"));
    }

    [Fact]
    public async Task A_restarted_run_picks_up_queued_jobs_whose_inputs_gc_has_kept()
    {
        using var first = await QueuedAsync(150, expected: Conditions);
        await StoreState.UntilAsync(() =>
            Directory.GetFiles(Path.Combine(_lab.Out, "store", ".jobs", "active"), "*.json").Length == Conditions
        );
        first.Kill();
        await first.WaitForExitAsync();
        var queued = Jobs("PENDING", "mcmc");
        File.Delete(Path.Combine(_lab.Out, "run.json"));
        Assert.Equal(0, (await Exited.RunAsync("FlowKin.Cli", "gc", "--out", _lab.Out, "--delete")).Status);
        Assert.Equal(Conditions, Directory.GetDirectories(Path.Combine(_lab.Out, "store", "refine")).Length);

        using var second = Start("run", _lab.Out, "--set", "mcmc.samples=150");
        while (
            await second.StandardError.ReadLineAsync() is { } line && !line.StartsWith("mcmc", StringComparison.Ordinal)
        ) { }

        Array.ForEach(queued, job => Slurm("scontrol", "update", $"JobId={job}", "Partition=main"));
        Assert.Equal(0, (await Exited.OfAsync(second)).Status);
        Assert.Equal(Conditions, Logs(_lab.Out, "mcmc").Length);
    }

    // Part of an array that is cancelled before it starts leaves no record in Slurm: it vanishes.
    [Fact]
    public async Task Retries_are_bounded_and_the_error_points_to_the_log()
    {
        using var run = await QueuedAsync(150, expected: Conditions, "--set", "slurm.retries=1");
        var ended = Exited.OfAsync(run);
        await StoreState.UntilAsync(() =>
            ended.IsCompleted || (Jobs("PENDING", "mcmc") is [_, ..] jobs && Slurm("scancel", jobs) is null)
        );
        Assert.Equal(1, (await ended).Status);
        Assert.Matches(
            @"error: mcmc/lab/(fast|slow) failed: job \S+ (vanished from the queue|ended as CANCELLED) "
                + @"without a result \(log: .*\.log\); gave up after 2 tries",
            (await ended).Error
        );
    }

    [Fact]
    public async Task A_tasks_own_error_comes_back_and_is_not_retried()
    {
        var exited = await Exited.OfAsync(
            Start(
                "run",
                _lab.Out,
                "--set",
                "prior.beta={min: 1e-6, max: 2e-6}",
                "--set",
                "prior.lambda_act={min: 1, max: 1.0000001}",
                "--set",
                "prior.lambda_ina={min: 1, max: 1.0000001}",
                "--set",
                "prior.sigma={min: 0.2, max: 0.2000001}"
            )
        );
        Assert.Equal(2, exited.Status);
        Assert.Matches(@"error: \S+ failed: .*bounds.*\(log: .*\.log\)", exited.Error);
        Assert.DoesNotContain("submitting it again", exited.Error, StringComparison.Ordinal);
    }

    public void Dispose() => _lab.Dispose();

    private async Task<Process> QueuedAsync(int samples, int expected, params string[] words)
    {
        var process = Start(
            "run",
            _lab.Out,
            ["--set", $"mcmc.samples={samples}", "--set", "slurm.stages.mcmc.partition=closed", .. words]
        );
        await StoreState.UntilAsync(() => Jobs("PENDING", "mcmc").Length == expected);
        return process;
    }

    private Process Start(string command, string outFolder, params string[] words) =>
        Exited.Start(
            "FlowKin.Cli",
            [
                command,
                _lab.ParameterFile,
                "--out",
                outFolder,
                "--executor",
                "slurm",
                "--set",
                "slurm={poll_seconds: 1, cpus: 1, file_latency_seconds: 2}",
                .. words,
            ]
        );
}
