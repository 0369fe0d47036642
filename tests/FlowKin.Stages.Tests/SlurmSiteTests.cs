using System.Diagnostics;
using static FlowKin.Stages.Tests.Cluster;

namespace FlowKin.Stages.Tests;

/// <summary>
/// What real sites do to a run. No retry is allowed, so a condition that cost one would fail its test.
/// </summary>
[Trait("Suite", "Slurm")]
[Collection(nameof(Cluster))]
public sealed class SlurmSiteTests : IDisposable
{
    /// <summary>Each has one job for all its chains.</summary>
    private const int Conditions = 2;

    private readonly Lab _lab = Lab.AlreadyRun();
    private readonly List<Process> _runs = [];

    public SlurmSiteTests() => RequireOurOwn();

    [Theory]
    [InlineData("partition: nowhere", "nowhere")]
    [InlineData("time: 3-0", "PartitionTimeLimit")]
    [InlineData("qos: brief", "QOSMaxWallDurationPerJobLimit")]
    [InlineData("qos: unknown", "Invalid qos")]
    [InlineData("constraint: unknown", "Invalid feature")]
    [InlineData("partition: whole", "slurm.memory_per_cpu")]
    public async Task A_job_that_could_never_start_is_bad_input(string request, string cause) =>
        await AssertBadInputAsync(Start(request), cause);

    [Fact]
    public async Task So_is_one_whose_qos_is_withdrawn_while_it_waits()
    {
        Slurm("scontrol", "update", "PartitionName=spare", "State=DOWN");
        var run = Start("qos: passing, partition: spare");
        await StoreState.UntilAsync(() => Jobs("PENDING", "mcmc").Length == Conditions);

        Slurm("sacctmgr", "--immediate", "delete", "qos", "passing");
        Slurm("scontrol", "update", "PartitionName=spare", "State=UP");

        await AssertBadInputAsync(run, "InvalidQOS");
    }

    [Fact]
    public async Task A_sites_own_options_reach_slurm()
    {
        Slurm(
            "scontrol",
            "create",
            "reservation",
            "ReservationName=course",
            "StartTime=now",
            "Duration=10",
            "Users=root",
            "Nodes=localhost"
        );
        try
        {
            var run = Start(
                "partition: whole, memory_per_cpu: 1G, qos: normal, constraint: fast, reservation: course, "
                    + "gpus: 1, gpu_type: a100, options: [--comment=a b, --hold]"
            );
            string[] jobs = [];
            await StoreState.UntilAsync(() => (jobs = Jobs("PENDING", "mcmc")).Length == Conditions);
            var shown = Slurm("scontrol", "show", "job", jobs[0]);
            await Exited.SignalAsync(run, "INT");
            await run.WaitForExitAsync();

            Assert.All(
                ["MinMemoryCPU=1G", "QOS=normal", "Features=fast", "Reservation=course", "gpu:a100:1", "Comment=a b"],
                part => Assert.Contains(part, shown, StringComparison.Ordinal)
            );
        }
        finally
        {
            await StoreState.UntilAsync(() =>
                Slurm("sh", "-c", "scontrol delete ReservationName=course && echo gone")
                    .Contains("gone", StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public async Task Maintenance_is_waited_out()
    {
        Slurm("scontrol", "update", "PartitionName=spare", "State=DRAIN");
        var run = Start("partition: spare");
        await SaysAsync(run, "partition not available");

        Slurm("scontrol", "update", "PartitionName=spare", "State=UP", "MaxNodes=0");
        await SaysAsync(run, "no node of the partition");

        Slurm("scontrol", "update", "PartitionName=spare", "MaxNodes=UNLIMITED");
        await AssertEachConditionRanOnceAsync(run);
    }

    [Fact]
    public async Task An_account_that_colleagues_have_filled_is_waited_for()
    {
        string[] theirs =
        [
            Colleague("--account=small", "--hold", "--wrap=true"),
            Colleague("--account=small", "--hold", "--wrap=true"),
        ];
        var run = Start("account: small");
        await SaysAsync(run, "AssocGrpSubmitJobsLimit");

        Slurm("scancel", theirs);

        await AssertEachConditionRanOnceAsync(run);
    }

    [Fact]
    public async Task A_submission_that_times_out_but_arrives_is_not_made_twice()
    {
        Slurm("scontrol", "update", "PartitionName=spare", "State=DRAIN");
        var run = Start("partition: spare", pollSeconds: 3);
        await SaysAsync(run, "partition not available");

        // The run is pausing now, so the next thing that the controller hears from it is a submission.
        Slurm("scontrol", "update", "PartitionName=spare", "State=UP");
        SignalController("STOP");
        await SaysAsync(run, "timed out");
        SignalController("CONT");

        await AssertEachConditionRanOnceAsync(run);
    }

    [Fact]
    public async Task A_run_may_start_while_the_controller_is_silent()
    {
        SignalController("STOP");
        var run = Start("");
        await SaysAsync(run, "timed out");
        SignalController("CONT");

        await AssertEachConditionRanOnceAsync(run);
    }

    [Theory]
    [InlineData("main", "Restarts=1")]
    [InlineData("scavenge", "JobState=PREEMPTED")]
    public async Task Preemption_is_no_failure_even_in_a_folder_with_a_backslash(string partition, string trace)
    {
        var odd = _lab.Folder.PathOf(@"out\%j");
        Directory.Move(_lab.Out, odd);
        var run = Start($"partition: {partition}", outFolder: odd);
        string[] victims = [];
        await StoreState.UntilAsync(() => (victims = Jobs("RUNNING", "mcmc")).Length > 0);

        Colleague("--partition=urgent", "--cpus-per-task=4", "--wrap=true");

        var exited = await Exited.OfAsync(run);
        Assert.True(exited.Status == 0, exited.Error);
        Assert.Contains(trace, Slurm("scontrol", "show", "job", victims[0]), StringComparison.Ordinal);
        Assert.NotEmpty(Logs(odd, "mcmc"));
    }

    [Fact]
    public async Task Jobs_on_another_cluster_are_followed_and_cancelled_there()
    {
        var stopped = Start("partition: closed", cluster: "north");
        await StoreState.UntilAsync(() => Jobs("PENDING", "mcmc", "--clusters=north").Length == Conditions);
        await Exited.SignalAsync(stopped, "INT");
        await stopped.WaitForExitAsync();
        Assert.Empty(Jobs("PENDING", "mcmc", "--clusters=north"));

        await AssertBadInputAsync(Start("", cluster: "south"), "south");
        await AssertEachConditionRanOnceAsync(Start("", cluster: "north"));
    }

    public void Dispose()
    {
        SignalController("CONT");
        _runs.ForEach(run => run.Kill());
        _runs.ForEach(run => run.Dispose());
        Slurm("scancel", "--me");
        Slurm("scontrol", "update", "PartitionName=spare", "State=UP", "MaxNodes=UNLIMITED");
        _lab.Dispose();
    }

    private static async Task SaysAsync(Process run, string words)
    {
        var said = new List<string>();
        while (said.LastOrDefault()?.Contains(words, StringComparison.Ordinal) != true)
        {
            said.Add(
                await run.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1))
                    ?? throw new InvalidOperationException($"It never said \"{words}\": {string.Join('\n', said)}")
            );
        }
    }

    private static async Task AssertBadInputAsync(Process run, string cause)
    {
        var exited = await Exited.OfAsync(run).WaitAsync(TimeSpan.FromMinutes(2));
        Assert.True(exited.Status == 2 && exited.Error.Contains(cause, StringComparison.Ordinal), exited.Error);
    }

    private async Task AssertEachConditionRanOnceAsync(Process run)
    {
        var exited = await Exited.OfAsync(run).WaitAsync(TimeSpan.FromMinutes(3));
        Assert.True(exited.Status == 0, exited.Error);
        Assert.Equal(Conditions, Logs(_lab.Out, "mcmc").Length);
    }

    private Process Start(string request, string? outFolder = null, string cluster = "", int pollSeconds = 1)
    {
        string[] settings =
        [
            "mcmc.samples=150",
            $"slurm={{{request}}}",
            $"slurm.poll_seconds={pollSeconds}",
            "slurm.cpus=1",
            "slurm.retries=0",
        ];
        _runs.Add(
            Exited.Start(
                "FlowKin.Cli",
                [
                    "run",
                    _lab.ParameterFile,
                    "--out",
                    outFolder ?? _lab.Out,
                    "--executor",
                    "slurm",
                    .. settings.SelectMany(setting => new[] { "--set", setting }),
                ],
                cluster.Length == 0 ? [] : [("SBATCH_CLUSTERS", cluster)]
            )
        );
        return _runs[^1];
    }
}
