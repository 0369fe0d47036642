namespace FlowKin.Engine.Slurm;

/// <summary>What to make of a refusal by sbatch.</summary>
internal enum Refusal
{
    /// <summary>The request itself is at fault.</summary>
    Final,

    /// <summary>A limit on queued jobs, which may be an account's and filled by others.</summary>
    Full,

    /// <summary>The partition takes no jobs for now, as during maintenance.</summary>
    Closed,

    /// <summary>The controller did not answer, and may have taken the job all the same.</summary>
    Unanswered,
    Other,
}

/// <summary>Slurm's words, by squeue(1) and its table of error messages.</summary>
internal static class SlurmAnswers
{
    private static readonly string[] UnansweredPhrases =
    [
        "timed out",
        "Unable to contact",
        "Zero Bytes",
        "temporarily",
        "standby",
        "Connection re",
        "Communication",
        "Transport endpoint",
        "missing socket",
    ];

    private static readonly string[] ClosedPhrases =
    [
        "partition not available",
        "Required node not available",
        "disabled due to",
        "submissions disabled",
    ];

    private static readonly string[] FinalPhrases =
    [
        "invalid",
        "not available",
        "can not be satisfied",
        "unrecognized",
        "PerJob",
        "PerNode",
        "QOSMin",
        "not permitted",
        "not allow",
        "denied",
    ];

    /// <summary>The states from which a job does not come back.</summary>
    public static bool HasEnded(string state) =>
        state
            is "BOOT_FAIL"
                or "CANCELLED"
                or "COMPLETED"
                or "DEADLINE"
                or "FAILED"
                or "NODE_FAIL"
                or "OUT_OF_MEMORY"
                or "PREEMPTED"
                or "REVOKED"
                or "SPECIAL_EXIT"
                or "TIMEOUT";

    /// <summary>Whether a job that waits for this reason asks for what it may never have. Where a partition bars an account, a group or a QOS, the reason is a sentence.</summary>
    public static bool BarsForGood(string reason) =>
        reason
            is "PartitionTimeLimit"
                or "BadConstraints"
                or "InvalidQOS"
                or "InvalidAccount"
                or "QOSNotAllowed"
                or "AccountNotAllowed"
                or "MaxMemPerLimit"
                or "DependencyNeverSatisfied"
        || Mentions(reason, "PerJob", "PerNode", "QOSMin", "use this partition");

    /// <summary>
    /// Slurm gives these both to a job that is too large for its partition, and to any job while the partition's nodes
    /// are out for maintenance.
    /// </summary>
    public static bool MayBarForGood(string reason) => reason is "PartitionConfig" or "PartitionNodeLimit";

    /// <summary>Where to look, after a refusal that waiting will not mend.</summary>
    public static string Advice(string message) =>
        Mentions(message, "--mem", "memory")
            ? "check slurm.memory, and where the site forbids --mem, set it to none or give slurm.memory_per_cpu"
            : "check the slurm section of the parameters";

    /// <summary>The order matters: "partition not available" also holds a phrase of a final refusal.</summary>
    public static Refusal Of(string message) =>
        message switch
        {
            _ when Mentions(message, "SubmitJob", "MaxJobCount") => Refusal.Full,
            _ when Mentions(message, UnansweredPhrases) => Refusal.Unanswered,
            _ when Mentions(message, ClosedPhrases) => Refusal.Closed,
            _ when Mentions(message, FinalPhrases) => Refusal.Final,
            _ => Refusal.Other,
        };

    private static bool Mentions(string text, params string[] parts) =>
        parts.Any(part => text.Contains(part, StringComparison.OrdinalIgnoreCase));
}
