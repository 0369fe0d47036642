using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Tests.Posteriors;

public class ChainRunnerTests
{
    private static readonly double[] Truth = SyntheticCells.AlwaysOnAt(beta: 200);

    private static readonly CandidatePosterior Posterior = CandidatePosterior.Of(
        Course.OfTube(SyntheticCells.Of(SyntheticCells.AlwaysOn, Truth, new Rng(seed: 1))),
        new Candidate(SyntheticCells.AlwaysOn.Name, IsRival: false, Changes: [])
    );

    [Fact]
    public void A_condition_that_falls_short_samples_on_until_its_goal_is_met()
    {
        var easy = Run(new Goal(Quantity: 0, MostRhat: 2, LeastEss: 1));
        var hard = Run(new Goal(Quantity: 0, MostRhat: 1.01, LeastEss: 1200));

        Assert.InRange(LeastEss(easy), low: 1, high: 1199);
        Assert.InRange(LeastEss(hard), low: 1200, double.MaxValue);
        Assert.InRange(Convergence.Of(hard).Rhat, low: 0, high: 1.01);
        Assert.All(hard, chain => Assert.Equal(500, chain.Length));
    }

    private static double LeastEss(double[][] chains) =>
        Math.Min(Convergence.Of(chains).BulkEss, Convergence.TailEss(chains));

    /// <summary>The chains of the goal's quantity.</summary>
    private static double[][] Run(Goal goal)
    {
        var runner = new ChainRunner(Posterior, new SamplingSettings(Samples: 500, Thinning: 1), [goal], surplus: 1);
        var draws = runner.Run([Truth], freshStarts: 0, new Rng(seed: 1), keepGoing: () => { });
        return draws.Quantities(Posterior.Model)[goal.Quantity];
    }
}
