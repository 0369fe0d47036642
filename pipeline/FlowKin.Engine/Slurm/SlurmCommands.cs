using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using static System.FormattableString;

namespace FlowKin.Engine.Slurm;

/// <summary>
/// Slurm's own programs, called without a shell. A call that fails throws <see cref="IOException"/> with Slurm's
/// message.
/// </summary>
internal static class SlurmCommands
{
    /// <summary>
    /// Variables that would filter squeue or scancel, make sbatch wait or form an array, or pass for a worker's own.
    /// </summary>
    private static readonly string[] MisleadingPrefixes =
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
        var configuration = Run("scontrol", ["show", "config"]);
        var words = configuration.Split([' ', '\n', '=', ','], StringSplitOptions.RemoveEmptyEntries);
        var limits = new List<int>();
        foreach (var (setting, value) in words.Zip(words.Skip(1)))
        {
            if (setting is "MaxArraySize" or "max_array_tasks")
            {
                limits.Add(int.TryParse(value, CultureInfo.InvariantCulture, out var limit) ? limit : 1);
            }
        }

        return limits.Count == 0 ? 1 : Math.Max(limits.Min(), 1);
    }

    /// <summary>
    /// In a log's name % is a pattern, unless it is doubled. One backslash turns all patterns off, and with them the
    /// logs of an array.
    /// </summary>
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
        var script = Path.Combine(folder, JobFiles.ScriptName);
        var output = Run(
            "sbatch",
            [.. BatchOptions(name, folder, count), .. ResourceOptions(resources), script, .. command]
        );

        // With --parsable the answer is "id" or "id;cluster". A site may print other lines around it.
        var firstFields = output.Split('\n').Select(line => line.Split(';')[0].Trim());
        var id = firstFields.LastOrDefault(field => field.Length > 0 && field.All(char.IsAsciiDigit));
        if (id is null)
        {
            throw new IOException($"sbatch gave no job id: {output}");
        }

        return IdsOf(id, count);
    }

    public static string[] IdsOf(string job, int count) =>
        count > 1 ? [.. Enumerable.Range(0, count).Select(index => Invariant($"{job}_{index}"))] : [job];

    /// <summary>
    /// The state of each of this user's jobs. An ended job stays listed for MinJobAge, so sacct is not needed.
    /// </summary>
    public static Dictionary<JobIdentity, JobStatus> States()
    {
        var output = Run("squeue", ["--me", "--all", "--array", "--noheader", "--states=all", "--format=%i|%T|%r|%j"]);
        var states = new Dictionary<JobIdentity, JobStatus>();
        var seenIds = new HashSet<string>();
        foreach (var line in output.Split('\n'))
        {
            if (line.Trim().Split('|', count: 4) is [var id, var state, var reason, var name] && seenIds.Add(id))
            {
                states.Add(new JobIdentity(id, name), new JobStatus(state, reason));
            }
        }

        return states;
    }

    public static void Cancel(IEnumerable<string> ids) => Run("scancel", ["--quiet", .. ids]);

    public static void CancelByName(string name) => Run("scancel", ["--quiet", $"--name={name}"]);

    private static List<string> BatchOptions(string name, string folder, int count)
    {
        var escapedFolder = TakesPatterns(folder)
            ? folder.Replace("%", "%%", StringComparison.Ordinal)
            : folder.Replace("\\", "\\\\", StringComparison.Ordinal);
        var isArray = count > 1;
        var logName = isArray ? "%a" : "0";
        List<string> options =
        [
            "--parsable",
            // A job that is preempted is requeued, and goes on from its checkpoint.
            "--requeue",
            "--open-mode=append",
            "--export=ALL",
            "--nodes=1",
            "--ntasks=1",
            $"--job-name={name}",
            $"--chdir={folder}",
            $"--output={escapedFolder}/{logName}.log",
        ];
        if (isArray)
        {
            options.Add(Invariant($"--array=0-{count - 1}"));
        }

        return options;
    }

    private static List<string> ResourceOptions(JobResources resources)
    {
        List<string> options = [$"--time={resources.Time}"];
        if (resources.Memory != JobResources.NoMemory)
        {
            options.Add($"--mem={resources.Memory}");
        }

        options.Add(Invariant($"--cpus-per-task={resources.Cpus}"));
        if (resources.Gpus > 0)
        {
            var typePrefix = resources.GpuType is null ? "" : $"{resources.GpuType}:";
            options.Add(Invariant($"--gres=gpu:{typePrefix}{resources.Gpus}"));
        }

        if (resources.Partition is not null)
        {
            options.Add($"--partition={resources.Partition}");
        }

        if (resources.Account is not null)
        {
            options.Add($"--account={resources.Account}");
        }

        options.AddRange(resources.Options.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        return options;
    }

    private static string Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var variable in start.Environment.Keys.Where(IsMisleading).ToList())
        {
            start.Environment.Remove(variable);
        }

        if (ChosenCluster() is { } cluster)
        {
            start.Environment["SLURM_CLUSTERS"] = cluster;
        }

        try
        {
            using var process = Process.Start(start)!;
            var errorOutput = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                var message = errorOutput.GetAwaiter().GetResult().Trim().ReplaceLineEndings("; ");
                throw new IOException($"{program} failed: {message}");
            }

            return output;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"--executor slurm: {program} could not be started; "
                    + "run FlowKin on a login node of the cluster, with Slurm's commands on PATH",
                error
            );
        }
    }

    private static bool IsMisleading(string variable) =>
        MisleadingPrefixes.Any(prefix => variable.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>Null if the environment names none.</summary>
    private static string? ChosenCluster()
    {
        var values = ClusterVariables.Select(Environment.GetEnvironmentVariable);
        var cluster = values.FirstOrDefault(value => !string.IsNullOrEmpty(value));
        if (cluster is not null && (cluster == "all" || cluster.Contains(',', StringComparison.Ordinal)))
        {
            throw new InputException(
                $"--executor slurm: SBATCH_CLUSTERS or SLURM_CLUSTERS is {cluster}, "
                    + "and a job's id means something on one cluster only; name one"
            );
        }

        return cluster;
    }
}

/// <summary>Slurm can reuse an id, so a job is known by its id and its name together.</summary>
internal sealed record JobIdentity(string Id, string Name);

/// <summary>A job's state and the reason for it, in squeue's words.</summary>
internal sealed record JobStatus(string State, string Reason);
