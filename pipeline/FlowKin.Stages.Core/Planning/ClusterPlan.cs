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
    private static readonly string[] Ours =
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
        foreach (
            var (key, own) in slurm
                .Stages.Select(stage => ((string[])["slurm", "stages", stage.Key], stage.Value))
                .Prepend((["slurm"], slurm))
        )
        {
            rules.Require(
                key.Length == 1 || HeavyStages.Contains(key[^1]),
                key,
                $"is no stage that runs on the cluster; expected one of {string.Join(", ", HeavyStages)}"
            );
            rules.Require(
                own.Time is null || Time().IsMatch(own.Time),
                [.. key, "time"],
                "must be minutes, hours:minutes:seconds or days-hours, as in 30, 2:00:00 or 1-12"
            );
            rules.Require(
                own.Memory is null or JobResources.NoMemory || Memory().IsMatch(own.Memory),
                [.. key, "memory"],
                "must be a whole number with K, M, G or T, as in 4G; or none"
            );
            rules.Require(
                own.MemoryPerCpu is null || Memory().IsMatch(own.MemoryPerCpu),
                [.. key, "memory_per_cpu"],
                "must be a whole number with K, M, G or T, as in 2G"
            );
            rules.Require(
                own.MemoryPerCpu is null || own.Memory is null or JobResources.NoMemory,
                [.. key, "memory_per_cpu"],
                "cannot go with memory; give one of them"
            );
            rules.Require(
                own.Options.All(option =>
                    option.Length > 2
                    && option.StartsWith("--", StringComparison.Ordinal)
                    && !Ours.Any(ours => ours.StartsWith(option.Split('=')[0], StringComparison.Ordinal))
                ),
                [.. key, "options"],
                $"must each be --name or --name=value, and none of those that FlowKin relies on: {string.Join(", ", Ours)}"
            );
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

    private JobResources? ResourcesOf(TaskNode task)
    {
        var own = slurm.Stages.GetValueOrDefault(task.Stage) ?? slurm;
        var ofMemory = (own.Memory ?? own.MemoryPerCpu) is null ? slurm : own;
        (string Name, string? Value)[] named =
        [
            ("mem-per-cpu", ofMemory.MemoryPerCpu),
            ("qos", own.Qos ?? slurm.Qos),
            ("constraint", own.Constraint ?? slurm.Constraint),
            ("reservation", own.Reservation ?? slurm.Reservation),
        ];
        var memory = ofMemory.MemoryPerCpu is null ? ofMemory.Memory ?? "3G" : JobResources.NoMemory;
        return !HeavyStages.Contains(task.Stage) || task.Work is not FitWork
            ? null
            : new(
                own.Partition ?? slurm.Partition,
                own.Account ?? slurm.Account,
                own.Time ?? slurm.Time ?? "60",
                memory,
                own.Cpus ?? slurm.Cpus ?? 2,
                own.Gpus ?? slurm.Gpus ?? 0
            )
            {
                GpuType = own.GpuType ?? slurm.GpuType,
                Options = string.Join(
                    '\n',
                    named
                        .Where(option => option.Value is not null)
                        .Select(option => $"--{option.Name}={option.Value}")
                        .Concat(slurm.Options.Union(own.Options, StringComparer.Ordinal))
                ),
            };
    }
}
