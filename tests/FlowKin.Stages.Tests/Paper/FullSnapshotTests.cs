using FlowKin.Reproduction;

namespace FlowKin.Stages.Tests.Paper;

/// <summary>The whole of params.yaml, in the checkout's own store.</summary>
public class FullSnapshotTests
{
    [Fact]
    [Trait("Suite", "Full")]
    public Task Claims()
    {
        var claims = Finished
            .Run(Checkout.PathOf("params.yaml"), Checkout.PathOf("artifacts"))["report/paper"]
            .ReadJson<Claim[]>("claims");
        return Snapshot.MatchAsync(Snapshot.OfClaims(claims, claim => claim.Id != "cost"));
    }

    [Fact]
    [Trait("Suite", "Thorough")]
    public void Under_the_scatter_only_gate_the_stand_ins_truths_are_recovered()
    {
        var summary = Finished
            .Run(
                Checkout.PathOf("params.yaml"),
                Checkout.PathOf("artifacts"),
                "paper=null",
                "cleaning.outlier_gate=scatter",
                "abc.role=training"
            )
            .Summary;
        Assert.All(
            new Dictionary<string, double>
            {
                ["beta"] = 540365,
                ["high_stress.f_active"] = 0.063,
                ["low_stress.f_active"] = 0.0266,
            },
            truth =>
            {
                // An interval that spanned more than a factor of two would cover the truth by being vague.
                var estimate = summary.Parameters[truth.Key];
                Assert.InRange(truth.Value, estimate.Q05, estimate.Q95);
                Assert.InRange(estimate.Q95 / estimate.Q05, 1, 2);
            }
        );
    }
}
