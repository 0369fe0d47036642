using FlowKin.Fitting.Combining;
using FlowKin.Inference;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Tests.Combining;

public class SharedBetaTests
{
    private static readonly LogPrior Flat = LogPrior.Flat(lower: -10, upper: 10);

    private readonly Rng _random = new(seed: 1);

    [Theory]
    [InlineData(0, true)]
    [InlineData(3, true)]
    [InlineData(5, false)]
    [InlineData(100, false)]
    public void Two_conditions_agree_unless_they_lie_further_apart_than_chance_allows(double sdsApart, bool agree) =>
        Assert.Equal(agree, SharedBeta.Agree([Marginal(mean: 0, sd: 0.05), Marginal(0.05 * sdsApart, sd: 0.05)]));

    [Theory]
    [InlineData(2.5, true)]
    [InlineData(5, false)]
    public void One_odd_well_among_many_is_found(double sdsApart, bool agree)
    {
        // A χ² of 25 is nothing unusual in the sum over forty wells.
        var others = Enumerable.Repeat(Marginal(mean: 0, sd: 0.05), count: 39);

        Assert.Equal(agree, SharedBeta.Agree([.. others, Marginal(0.05 * sdsApart, sd: 0.05)]));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void A_general_scatter_is_found_though_no_well_stands_out(double sdsOut, bool agree)
    {
        var above = Enumerable.Repeat(Marginal(0.05 * sdsOut, sd: 0.05), count: 10);
        var below = Enumerable.Repeat(Marginal(-0.05 * sdsOut, sd: 0.05), count: 10);

        Assert.Equal(agree, SharedBeta.Agree([.. above, .. below]));
    }

    [Fact]
    public void The_prior_is_counted_once()
    {
        // A prior N(0, 1) and a likelihood N(1, 1) give N(1/2, 1/2). With four such likelihoods, it is N(4/5, 1/5).
        var prior = new LogPrior(Mean: 0, Sd: 1, Lower: -10, Upper: 10);
        var conditions = Enumerable.Range(0, 4).Select(_ => Marginal(mean: 0.5, Math.Sqrt(0.5)) with { Prior = prior });

        var draws = Draws([.. conditions], commonError: 0);

        Assert.Equal(0.8, draws.Mean(), tolerance: 0.03);
        Assert.Equal(0.2, draws.Variance(), tolerance: 0.02);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(32)]
    public void The_controls_error_does_not_average_out_as_conditions_are_added(int count)
    {
        // Each condition's SD of 0.1 is made of 0.08 from its cells and 0.06 from the one control.
        var marginal = Marginal(mean: 0, sd: 0.1);
        var evidence = new BetaEvidence(marginal, marginal, ControlShifts: [-0.06, 0.06], GivenOnlyTheMean: []);

        var commonError = SharedBeta.ErrorOfControl([.. Enumerable.Repeat(evidence, count)]);
        var draws = Draws([.. Enumerable.Repeat(marginal, count)], commonError);

        var expected = Math.Sqrt((0.08 * 0.08 / count) + (0.06 * 0.06));
        Assert.Equal(expected, draws.StandardDeviation(), tolerance: 0.04 * expected);
    }

    private BetaMarginal Marginal(double mean, double sd) =>
        BetaMarginal.Of(HandMade.Chains(_ => [_random.Normal(mean, sd)], length: 4000), Flat);

    private double[] Draws(BetaMarginal[] conditions, double commonError) =>
        [.. SharedBeta.Draw(conditions, commonError, drawsInAChain: 4000, _random).SelectMany(chain => chain)];
}
