using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using static System.FormattableString;

namespace FlowKin.Engine.Slurm;

/// <summary>Slurm's own programs, called without a shell. A call that fails throws <see cref="IOException"/> with Slurm's message.</summary>
internal static class SlurmCommands
{
    /// <summary>Variables that would filter squeue or scancel, make sbatch wait or form an array, or pass for a worker's own.</summary>
    private static readonly string[] Misleading =
    [
        "SQUEUE_",
        "SCANCEL_",
        "SBATCH_WAIT",
        "SBATCH_ARRAY",
        "SBATCH_ERROR",
        "SLURM_ARRAY_",
        "SLURM_MEM_PER_",
    ];

    /// <summary>Only sbatch reads the first, and every command the second.</summary>
    private static readonly string[] ClusterVariables = ["SBATCH_CLUSTERS", "SLURM_CLUSTERS"];

    /// <summary>How many tasks one array may hold. slurm.conf(5) limits it twice, and 0 turns arrays off.</summary>
    public static int LargestArray()
    {
        var words = Run("scontrol", ["show", "config"])
            .Split([' ', '\n', '=', ','], StringSplitOptions.RemoveEmptyEntries);
        var limits = words
            .Zip(words.Skip(1))
            .Where(pair => pair.First is "MaxArraySize" or "max_array_tasks")
            .Select(pair => int.TryParse(pair.Second, CultureInfo.InvariantCulture, out var limit) ? limit : 1);
        return Math.Max(limits.DefaultIfEmpty(1).Min(), 1);
    }

    /// <summary>In a log's name % is a pattern, unless it is doubled. One backslash turns all patterns off, and with them the logs of an array.</summary>
    public static bool TakesPatterns(string folder) => !folder.Contains('\\', StringComparison.Ordinal);

    /// <summary>Returns the id of each of its jobs.</summary>
    public static string[] Submit(
        string name,
        string folder,
        int count,
        JobResources resources,
        IEnumerable<string> command
    )
    {
        // A job that is preempted is requeued, and goes on from its checkpoint.
        var escaped = folder.Replace(
            TakesPatterns(folder) ? "%" : "\\",
            TakesPatterns(folder) ? "%%" : "\\\\",
            StringComparison.Ordinal
        );
        string?[] options =
        [
            "--parsable",
            "--requeue",
            "--open-mode=append",
            "--export=ALL",
            "--nodes=1",
            "--ntasks=1",
            $"--job-name={name}",
            $"--chdir={folder}",
            $"--output={escaped}/{(count > 1 ? "%a" : "0")}.log",
            count > 1 ? Invariant($"--array=0-{count - 1}") : null,
            $"--time={resources.Time}",
            resources.Memory == JobResources.NoMemory ? null : $"--mem={resources.Memory}",
            Invariant($"--cpus-per-task={resources.Cpus}"),
            resources.Gpus > 0
                ? Invariant($"--gres=gpu:{resources.GpuType}{(resources.GpuType is null ? "" : ":")}{resources.Gpus}")
                : null,
            resources.Partition is null ? null : $"--partition={resources.Partition}",
            resources.Account is null ? null : $"--account={resources.Account}",
            .. resources.Options.Split('\n', StringSplitOptions.RemoveEmptyEntries),
        ];
        var output = Run(
            "sbatch",
            [.. options.OfType<string>(), Path.Combine(folder, JobFiles.ScriptName), .. command]
        );
        var id = output
            .Split('\n')
            .Select(line => line.Split(';')[0].Trim())
            .LastOrDefault(word => word.Length > 0 && word.All(char.IsAsciiDigit))
            ?? throw new IOException($"sbatch gave no job id: {output}");
        return IdsOf(id, count);
    }

    public static string[] IdsOf(string job, int count) =>
        count > 1 ? [.. Enumerable.Range(0, count).Select(index => Invariant($"{job}_{index}"))] : [job];

    /// <summary>The state of each of this user's jobs. An ended job stays listed for MinJobAge, so sacct is not needed. Ids can be reused, and so go with the name.</summary>
    public static Dictionary<(string Id, string Name), (string State, string Reason)> States() =>
        Run("squeue", ["--me", "--all", "--array", "--noheader", "--states=all", "--format=%i|%T|%r|%j"])
            .Split('\n')
            .Select(line => line.Trim().Split('|', 4))
            .Where(fields => fields.Length == 4)
            .DistinctBy(fields => fields[0])
            .ToDictionary(fields => (fields[0], fields[3]), fields => (fields[1], fields[2]));

    public static void Cancel(IEnumerable<string> ids) => Run("scancel", ["--quiet", .. ids]);

    public static void CancelByName(string name) => Run("scancel", ["--quiet", $"--name={name}"]);

    private static string Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            var name in start
                .Environment.Keys.Where(name =>
                    Misleading.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        if (
            ClusterVariables
                .Select(Environment.GetEnvironmentVariable)
                .FirstOrDefault(value => !string.IsNullOrEmpty(value)) is
            { } cluster
        )
        {
            start.Environment["SLURM_CLUSTERS"] =
                cluster == "all" || cluster.Contains(',', StringComparison.Ordinal)
                    ? throw new InputException(
                        $"--executor slurm: SBATCH_CLUSTERS or SLURM_CLUSTERS is {cluster}, and a job's id means something on one cluster only; name one"
                    )
                    : cluster;
        }

        try
        {
            using var process = Process.Start(start)!;
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new IOException(
                    $"{program} failed: {error.GetAwaiter().GetResult().Trim().ReplaceLineEndings("; ")}"
                );
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"--executor slurm: {program} could not be started; run FlowKin on a login node of the cluster, with Slurm's commands on PATH",
                error
            );
        }
    }
}
