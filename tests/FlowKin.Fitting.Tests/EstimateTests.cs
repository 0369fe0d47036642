using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Tests;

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
        double[] Blurred(double[] draws) => [.. draws.Select(draw => draw * Math.Exp(_random.Normal(0, 0.6)))];

        var estimate = Estimate.Of(Chains(0, 0), Chains(0.3, 0.3), Wide, Blurred, "");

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
            var (low, rest) = (chain.Order().Take(chain.Length / 20).ToHashSet(), chain.ToList());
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
        Assert.Equal(
            converged,
            ChainVerdict
                .Of(new Dictionary<string, Estimate> { ["a"] = Of(Chains(0, 0), []) }, [0.3, acceptance])
                .Converged
        );

    [Fact]
    public void Under_a_flat_prior_on_beta_a_posterior_that_knows_only_the_mean_has_not_contracted()
    {
        var model = Genes.Default;
        var prior = new Prior([LogPrior.Flat(-13, 27), new(0, 0.4, -9, 9), new(1, 0.4, -9, 9), new(-1.6, 0.5, -4, 0)]);
        double[][][] Draws() =>
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(_ =>
                        Enumerable
                            .Range(0, 4000)
                            .Select(_ => prior.Draw(_random))
                            .Select(draw =>
                                (double[])
                                    [
                                        10 + _random.Normal(0, 0.01) + Math.Log(1 + Math.Exp(draw[2] - draw[1])),
                                        .. draw[1..],
                                    ]
                            )
                            .ToArray()
                    ),
            ];
        var chains = new ConditionChains(
            "a",
            new(model, prior),
            Draws(),
            Draws(),
            new(true, false, false, true, true, false),
            new([ComparisonTests.Gene(90)]),
            new(model, prior)
        );

        var results = new Estimation(new(false, true), 0)
            .Run(1, _ => chains, [0], 8000, _random, Workshop.Serial)
            .Results.ToDictionary(result => result.Key, result => result.Estimate);

        Assert.All(["beta", "a.burst_size"], key => Assert.Equal(1, results[key].Contraction, 0.25));
        Assert.Equal(["a.mean_production"], results.Where(own => own.Value.Identified).Select(own => own.Key));
    }

    private static Estimate Of(double[][] chains, double[][] vague) =>
        Estimate.Of(chains, vague, Wide, draws => draws, "");

    private double[][] Chains(params double[] centres) =>
        [
            .. centres.Select(centre =>
                Enumerable.Range(0, 4000).Select(_ => Math.Exp(_random.Normal(centre, 0.05))).ToArray()
            ),
        ];
}
