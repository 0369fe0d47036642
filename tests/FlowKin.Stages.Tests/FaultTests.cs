using System.Diagnostics;

namespace FlowKin.Stages.Tests;

/// <summary>Real processes, run side by side, starved of disk and given a task that fails. These need Linux.</summary>
public sealed class FaultTests : IDisposable
{
    private readonly Lab _lab = Lab.AlreadyRun();

    private string Other => _lab.Folder.PathOf("other");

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

        // The choice of size would wait for every condition.
        var exited = await Exited.OfAsync(Start(Other, "--set", "model.size=cycle"));
        Assert.Equal(
            (2, true),
            (exited.Status, exited.Error.Contains("error: clean/fast failed: The gates keep", StringComparison.Ordinal))
        );
        var outcomes = StoreState.Tasks(Other).ToDictionary(task => task.Task, task => task.Status);
        Assert.Equal(
            ["failed", "ran", "skipped"],
            [outcomes["clean/fast"], outcomes["check/lab/slow"], outcomes["check/lab"]]
        );
    }

    public void Dispose() => _lab.Dispose();

    private Process Start(string outFolder, params string[] words) =>
        Exited.Start("FlowKin.Cli", ["run", _lab.ParameterFile, "--out", outFolder, .. words]);
}
