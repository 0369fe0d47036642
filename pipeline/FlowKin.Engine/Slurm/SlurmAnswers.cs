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
    /// <summary>The states from which a job does not come back.</summary>
    public static bool HasEnded(string state) =>
        state is "BOOT_FAIL" or "CANCELLED" or "COMPLETED" or "DEADLINE" or "FAILED" or "NODE_FAIL" or "OUT_OF_MEMORY" or "PREEMPTED" or "REVOKED" or "SPECIAL_EXIT" or "TIMEOUT";

    /// <summary>Whether a job that waits for this reason asks for what it may never have. PartitionNodeLimit is none: it also shows while nodes are down.</summary>
    public static bool BarsForGood(string reason) =>
        reason is "PartitionTimeLimit" or "PartitionConfig" or "BadConstraints" or "InvalidQOS" or "InvalidAccount" or "QOSNotAllowed" or "AccountNotAllowed" or "MaxMemPerLimit" or "DependencyNeverSatisfied"
        || Mentions(reason, "PerJob", "PerNode", "QOSMin");

    public static Refusal Of(string message) =>
        Mentions(message, "SubmitJob") ? Refusal.Full
        : Mentions(message, "timed out", "Unable to contact", "Zero Bytes", "temporarily", "standby", "Connection re", "Communication", "Transport endpoint") ? Refusal.Unanswered
        : Mentions(message, "partition not available", "Required node not available", "disabled due to") ? Refusal.Closed
        : Mentions(message, "invalid", "not available", "can not be satisfied", "unrecognized", "PerJob", "PerNode", "QOSMin", "not permitted", "denied") ? Refusal.Final
        : Refusal.Other;

    private static bool Mentions(string text, params string[] parts) => parts.Any(part => text.Contains(part, StringComparison.OrdinalIgnoreCase));
}
