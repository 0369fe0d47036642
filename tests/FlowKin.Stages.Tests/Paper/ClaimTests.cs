using FlowKin.Numerics;
using FlowKin.Reproduction;

namespace FlowKin.Stages.Tests.Paper;

public class ClaimTests
{
    [Theory]
    [InlineData(0.5, 0.2, true)]
    [InlineData(0.5, 1.0, false)]
    [InlineData(0.9999, 0.2, false)]
    public void Recovery_needs_a_posterior_that_holds_the_truth_and_has_learned(
        double belowTruth,
        double contraction,
        bool holds
    ) =>
        Assert.Equal(
            holds,
            StudyClaims
                .Recovers(
                    "id",
                    "Model",
                    [
                        [new(belowTruth, contraction), new(0.5, contraction)],
                    ]
                )
                .Holds
        );

    [Theory]
    [InlineData(0, 1, true)]
    [InlineData(0.1, 1, false)]
    [InlineData(0, 0.5, false)]
    [InlineData(0, 2, false)]
    public void A_flow_must_neither_move_nor_reshape_the_exact_posterior(double shift, double width, bool holds)
    {
        var random = new Rng(1);
        double[] logs = [.. Enumerable.Range(0, 1000).Select(_ => random.Normal(0, 0.1))];

        var claim = FlowClaims.Agree([
            new([.. logs.Select(log => Math.Exp(shift + (width * log)))], [.. logs.Select(Math.Exp)]),
        ]);

        Assert.Equal(holds, claim.Holds);
    }
}
