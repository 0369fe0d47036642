using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Tests;

public class PosteriorTests
{
    private readonly Rng _random = new(1);

    [Fact]
    public void A_flows_posterior_is_that_of_the_exact_law()
    {
        var condition = RegularGene.Cells(5, 2048, _random);
        var (mean, sd) = RegularGene.ExactPosterior(condition, near: 5);
        var draws = Sample(new([condition], [RegularGene.Surrogate]));
        Assert.Equal(mean, draws.Mean(), 0.5 * sd);
        Assert.Equal(1, draws.StandardDeviation() / sd, 0.15);
    }

    [Fact]
    public void A_widening_of_four_doubles_the_interval()
    {
        var condition = RegularGene.Cells(5, 8192, _random);
        var plain = Sample(new([condition], [RegularGene.Surrogate]));
        var widened = Sample(new([condition], [RegularGene.Surrogate with { Widening = new(2, 1.5, 0.5) }]));
        Assert.Equal(2, widened.StandardDeviation() / plain.StandardDeviation(), 0.2);
    }

    [Fact]
    public void Draws_stay_where_the_flow_was_trained_and_say_that_they_press_on_its_edge()
    {
        Posterior posterior = new([RegularGene.Cells(5.4, 2048, _random)], [RegularGene.Surrogate]);
        var draws = Sample(posterior);
        Assert.InRange(draws.Max(), 5.29, 5.3);
        Assert.Equal(["beta"], posterior.PressedCoordinates(0, [.. draws.Select(draw => new[] { draw })]));
    }

    [Fact]
    public void Refinement_follows_a_posterior_that_lies_outside_the_first_region()
    {
        var condition = RegularGene.Cells(5.6, 2048, _random);
        var (surrogates, history) = new Refinement(4, 3e-4, RegularGene.Trainer, CoversVaguerPrior: false).Run(
            new([condition], [RegularGene.Surrogate]),
            _random,
            Workshop.Serial
        );
        Assert.NotEmpty(history[0].Pressed);
        Assert.Empty(history[^1].Pressed);
        var (mean, sd) = RegularGene.ExactPosterior(condition, near: 5.6);
        Assert.Equal(mean, Sample(new([condition], surrogates)).Mean(), 0.5 * sd);
    }

    [Fact]
    public void Abc_finds_the_truth_from_a_distant_prior()
    {
        var condition = RegularGene.Cells(7.5, 2048, _random);
        var chain = new Precalibration(
            Steps: 200,
            Simulations: 1024,
            Bins: 50,
            Candidates: 50,
            ProposalVariance: 1e-3
        ).Run([condition], [0], _random, Workshop.Serial);
        var prior = Precalibration
            .PriorFrom([.. chain.Draws.Skip(100).Select(draw => draw[0])], RegularGene.Counter.Model.Domain)
            .Parameters[0];
        Assert.Equal(7.5, prior.Mean, 0.1);
        Assert.Equal(0.5, prior.Sd);
    }

    private double[] Sample(Posterior posterior) =>
        [.. posterior.Sample(new ChainLength(100, 1000, 8000, 2), _random).Draws.Select(draw => draw[0][0])];
}
