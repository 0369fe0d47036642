using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Tests.Estimates;

public class EstimateTests
{
    private static readonly Interval Wide = new(0.01, 1, 100);

    private readonly Rng _random = new(1);

    [Fact]
    public void Chains_that_the_vaguer_prior_does_not_move_are_identified() =>
        Assert.True(Of(Chains(0, 0), Chains(0, 0)).Identified);

    [Fact]
    public void Vague_chains_that_disagree_leave_no_verdict_and_no_bound()
    {
        // Pooled, these two have the same quantiles as chains that agree.
        var sorted = Chains(0, 0).SelectMany(chain => chain).Order().ToArray();

        var estimate = Of(Chains(0, 0), [.. sorted.Chunk(sorted.Length / 2)]);

        Assert.Equal((false, false, false), (estimate.PriorWasTested(), estimate.Identified, estimate.HasBound()));
    }

    [Fact]
    public void The_error_of_xi_does_not_hide_the_pull_of_the_prior()
    {
        var result = ResultOf(Chains(0, 0), Chains(0.3, 0.3));
        var factors = Array.ConvertAll(result.Draws, _ => Math.Exp(_random.Normal(mean: 0, sd: 0.6)));

        var estimate = result.Times(factors).Estimate;

        Assert.False(estimate.Identified);
        Assert.InRange(Math.Log(estimate.Q95 / estimate.Q05), 1.8, 2.2);
    }

    [Fact]
    public void A_chain_that_sticks_in_a_tail_has_not_converged_though_its_bulk_has()
    {
        var chains = Chains(0, 0, 0, 0);
        foreach (var chain in chains)
        {
            // Its lowest twentieth comes in one visit, shared evenly between its halves.
            var low = chain.Order().Take(chain.Length / 20).ToHashSet();
            var rest = chain.ToList();
            rest.RemoveAll(low.Contains);
            rest.InsertRange(rest.Count / 2, low);
            rest.CopyTo(chain);
        }

        var estimate = Of(chains, []);

        Assert.InRange(estimate.TailEss, 0, Math.Min(400, estimate.Ess / 2));
        Assert.False(estimate.HasConverged());
    }

    [Theory]
    [InlineData(0.3, true)]
    [InlineData(0.001, false)]
    [InlineData(0.99, false)]
    public void The_acceptance_rate_is_checked(double acceptance, bool converged) =>
        Assert.Equal(converged, ChainVerdict.Of([ResultOf(Chains(0, 0), [])], [0.3, acceptance]).Converged);

    private static Estimate Of(double[][] chains, double[][] vague) =>
        Estimate.Of(chains, vague, Wide, unit: "").IfPriorWasTested();

    private static QuantityResult ResultOf(double[][] chains, double[][] vague) =>
        new(
            Condition: "a",
            Name: "beta",
            Dimension.AmountRate,
            Of(chains, vague),
            [.. chains.SelectMany(chain => chain)]
        )
        {
            IsClaimed = true,
        };

    private double[][] Chains(params double[] centres) =>
        [
            .. centres.Select(centre =>
                Enumerable.Range(0, 4000).Select(_ => Math.Exp(_random.Normal(centre, 0.05))).ToArray()
            ),
        ];
}
