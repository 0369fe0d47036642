using FlowKin.Engine.Slurm;

namespace FlowKin.Engine.Tests;

public class SlurmAnswerTests
{
    [Theory]
    [InlineData("QOSMaxWallDurationPerJobLimit", true)]
    [InlineData("AssocMaxCpuPerJobLimit", true)]
    [InlineData("BadConstraints", true)]
    [InlineData("InvalidQOS", true)]
    [InlineData("Job's QOS not permitted to use this partition (short allows normal not long)", true)]
    [InlineData("Job's account not permitted to use this partition (short denies lab including lab)", true)]
    [InlineData("PartitionNodeLimit", false)]
    [InlineData("PartitionConfig", false)]
    [InlineData("QOSMaxJobsPerUserLimit", false)]
    [InlineData("ReqNodeNotAvail, Reserved for maintenance", false)]
    public void Only_a_request_that_can_never_be_met_ends_a_wait(string reason, bool forGood) =>
        Assert.Equal(forGood, SlurmAnswers.BarsForGood(reason));

    [Theory]
    [InlineData("Required partition not available (inactive or drain)", nameof(Refusal.Closed))]
    [InlineData("Requested node configuration is not available", nameof(Refusal.Final))]
    [InlineData("Unexpected missing socket error", nameof(Refusal.Unanswered))]
    [InlineData("System submissions disabled", nameof(Refusal.Closed))]
    [InlineData("MaxJobCount limit reached", nameof(Refusal.Full))]
    [InlineData("Invalid qos specification", nameof(Refusal.Final))]
    [InlineData("AssocGrpSubmitJobsLimit; Job violates accounting/QOS policy", nameof(Refusal.Full))]
    [InlineData("QOSMaxWallDurationPerJobLimit; Job violates accounting/QOS policy", nameof(Refusal.Final))]
    [InlineData("Socket timed out on send/recv operation", nameof(Refusal.Unanswered))]
    [InlineData("Unable to contact slurm controller (connect failure)", nameof(Refusal.Unanswered))]
    public void Refusals_are_told_apart(string message, string kind) =>
        Assert.Equal(kind, SlurmAnswers.Of(message).ToString());
}
