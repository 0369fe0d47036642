using System.Diagnostics;

namespace FlowKin.Stages.Tests;

/// <summary>
/// The real Slurm site that .ci/slurm starts, whose partitions, accounts and limits are set out there.
/// </summary>
internal static class Cluster
{
    private static string Configuration =>
        Environment.GetEnvironmentVariable("SLURM_CONF")
        ?? throw new InvalidOperationException("Run these through .ci/slurm.");

    /// <summary>The tests close partitions and stop the controller, so they must never meet anyone else's.</summary>
    public static void RequireOurOwn() =>
        Assert.Contains("ClusterName=flowkin", File.ReadAllText(Configuration), StringComparison.Ordinal);

    public static void SignalController(string signal) =>
        Slurm(
            "sh",
            "-c",
            $"kill -{signal} {File.ReadAllText(Path.Combine(Path.GetDirectoryName(Configuration)!, "slurmctld.pid")).Trim()}"
        );

    public static string Slurm(string program, params string[] words)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, words) { UseShellExecute = false, RedirectStandardOutput = true }
        )!;
        return process.StandardOutput.ReadToEnd();
    }

    public static string[] Jobs(string state, string stage, params string[] words) =>
        [
            .. Slurm("squeue", ["--noheader", "--array", $"--states={state}", "--format=%i %j", .. words])
                .Split('\n')
                .Where(line => line.Contains($" flowkin-{stage}-", StringComparison.Ordinal))
                .Select(line => line.Split(' ')[0])
                .Order(),
        ];

    /// <summary>Submits somebody else's job, and gives its id.</summary>
    public static string Colleague(params string[] words) =>
        Slurm("sbatch", ["--parsable", "--output=/dev/null", "--chdir=/", "--time=5", .. words]).Trim();

    /// <summary>There is one for each job that ran.</summary>
    public static string[] Logs(string outFolder, string stage) =>
        [
            .. Directory
                .GetDirectories(Path.Combine(outFolder, "store", ".jobs"), $"flowkin-{stage}-*")
                .SelectMany(batch => Directory.GetFiles(batch, "*.log")),
        ];
}
