using System.Text.RegularExpressions;
using FlowKin.Engine;
using FlowKin.Engine.Slurm;
using FlowKin.Stages.Calibration;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Planning;

/// <summary>Which tasks are worth a Slurm job, and what each asks for.</summary>
internal sealed partial class ClusterPlan(SlurmParameters slurm)
{
    private static readonly string[] HeavyStages =
    [
        "compare",
        "abc",
        "train",
        "refine",
        "law",
        "mcmc",
        "grid",
        "check",
        OptionalStages.Calibration,
    ];
    private static readonly string[] ReservedOptions =
    [
        "--array",
        "--chdir",
        "--clusters",
        "--error",
        "--job-name",
        "--output",
        "--quiet",
        "--test-only",
        "--wait",
        "--wrap",
    ];

    public void Check(ParameterRules rules)
    {
        CheckResources(rules, slurm, ["slurm"]);
        foreach (var (stage, resources) in slurm.Stages)
        {
            string[] key = ["slurm", "stages", stage];
            rules.Require(
                HeavyStages.Contains(stage),
                key,
                $"is no stage that runs on the cluster; expected one of {string.Join(", ", HeavyStages)}"
            );
            CheckResources(rules, resources, key);
        }
    }

    public SlurmOptions Options(IReadOnlyList<string> worker, string plan) =>
        new(ResourcesOf, worker, plan)
        {
            Retries = slurm.Retries,
            Poll = TimeSpan.FromSeconds(slurm.PollSeconds),
            FileLatency = TimeSpan.FromSeconds(slurm.FileLatencySeconds),
        };

    [GeneratedRegex(@"^([0-9]+-)?[0-9]+(:[0-9]+){0,2}\z", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Time();

    [GeneratedRegex(@"^[0-9]+[KMGT]?\z", RegexOptions.IgnoreCase, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Memory();

    private static void CheckResources(ParameterRules rules, SlurmStageParameters resources, string[] key)
    {
        rules.Require(
            resources.Time is null || Time().IsMatch(resources.Time),
            [.. key, "time"],
            "must be minutes, hours:minutes:seconds or days-hours, as in 30, 2:00:00 or 1-12"
        );
        rules.Require(
            resources.Memory is null or JobResources.NoMemory || Memory().IsMatch(resources.Memory),
            [.. key, "memory"],
            "must be a whole number with K, M, G or T, as in 4G; or none"
        );
        rules.Require(
            resources.MemoryPerCpu is null || Memory().IsMatch(resources.MemoryPerCpu),
            [.. key, "memory_per_cpu"],
            "must be a whole number with K, M, G or T, as in 2G"
        );
        rules.Require(
            resources.MemoryPerCpu is null || resources.Memory is null or JobResources.NoMemory,
            [.. key, "memory_per_cpu"],
            "cannot go with memory; give one of them"
        );
        rules.Require(
            resources.Options.All(IsAllowed),
            [.. key, "options"],
            "must each be --name or --name=value, and none of those that FlowKin relies on: "
                + string.Join(", ", ReservedOptions)
        );
    }

    private static bool IsAllowed(string option)
    {
        var isLongOption = option.Length > 2 && option.StartsWith("--", StringComparison.Ordinal);

        // sbatch also takes the start of an option's name for the whole.
        var name = option.Split('=')[0];
        var isReserved = ReservedOptions.Any(reserved => reserved.StartsWith(name, StringComparison.Ordinal));
        return isLongOption && !isReserved;
    }

    /// <summary>Null for a task that is not worth a job.</summary>
    private JobResources? ResourcesOf(TaskNode task)
    {
        if (!HeavyStages.Contains(task.Stage) || task.Work is not FitWork)
        {
            return null;
        }

        var stage = slurm.Stages.GetValueOrDefault(task.Stage) ?? slurm;

        // The two ways to ask for memory exclude each other, so both are read from the same section.
        var memorySection = stage.Memory is null && stage.MemoryPerCpu is null ? slurm : stage;
        var memory = memorySection.MemoryPerCpu is null ? (memorySection.Memory ?? "3G") : JobResources.NoMemory;
        (string Name, string? Value)[] named =
        [
            ("mem-per-cpu", memorySection.MemoryPerCpu),
            ("qos", stage.Qos ?? slurm.Qos),
            ("constraint", stage.Constraint ?? slurm.Constraint),
            ("reservation", stage.Reservation ?? slurm.Reservation),
        ];
        var namedOptions = named
            .Where(option => option.Value is not null)
            .Select(option => $"--{option.Name}={option.Value}");
        var furtherOptions = slurm.Options.Union(stage.Options, StringComparer.Ordinal);

        var partition = stage.Partition ?? slurm.Partition;
        var account = stage.Account ?? slurm.Account;
        var time = stage.Time ?? slurm.Time ?? "60";
        var cpus = stage.Cpus ?? slurm.Cpus ?? 2;
        var gpus = stage.Gpus ?? slurm.Gpus ?? 0;
        return new JobResources(partition, account, time, memory, cpus, gpus)
        {
            GpuType = stage.GpuType ?? slurm.GpuType,
            Options = string.Join('\n', namedOptions.Concat(furtherOptions)),
        };
    }
}
