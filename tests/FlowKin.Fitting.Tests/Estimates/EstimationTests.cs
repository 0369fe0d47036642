using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using static FlowKin.Fitting.Tests.HandMade;

namespace FlowKin.Fitting.Tests.Estimates;

public class EstimationTests
{
    private readonly Rng _random = new(seed: 1);

    [Fact]
    public void Where_a_rival_fits_the_kinetics_are_only_conditional()
    {
        var bothFit = HandMade.Condition("a", Gene(deviance: 90), Rival(deviance: 95));
        var geneLost = HandMade.Condition("a", Gene(deviance: 500), Rival(deviance: 95));

        var estimate = bothFit.Result("burst_size").Estimate;
        Assert.False(estimate.Identified);
        Assert.False(estimate.HasBound());
        Assert.True(estimate.IfItSwitches!.Identified);
        Assert.False(bothFit.Result("f_active").Estimate.HasBound());
        Assert.Null(geneLost.Result("burst_size").Estimate.IfItSwitches);
    }

    [Theory]
    [InlineData(90, 98)]
    [InlineData(500, 105)]
    public void What_the_fitting_models_share_spans_them_in_the_draws_too(double gene, double lowest)
    {
        var result = HandMade.Condition("a", Gene(gene), Rival(deviance: 95)).Result("mean_production");

        var ofDraws = Interval.Of(result.Draws);
        Assert.True(result.Estimate.Identified);
        Assert.Equal(lowest, result.Estimate.Q05, tolerance: 0.6);
        Assert.Equal(115, result.Estimate.Q95, tolerance: 0.6);
        Assert.Equal(result.Estimate.Q05, ofDraws.Q05, tolerance: 1e-3);
        Assert.Equal(result.Estimate.Q95, ofDraws.Q95, tolerance: 1e-3);
    }

    [Fact]
    public void Where_no_model_fits_nothing_is_claimed()
    {
        var condition = HandMade.Condition("a", Gene(deviance: 900, ks: 0.1), Rival(deviance: 5000, ks: 0.1));

        Assert.All(condition.LoadResults(), result =>
        {
            Assert.False(result.Estimate.Identified);
            Assert.False(result.Estimate.HasBound());
            Assert.Null(result.Estimate.IfItSwitches);
        });
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.05, false)]
    public void A_spanned_estimate_carries_the_worst_diagnostics_of_the_chains_that_made_it(double gap, bool converged)
    {
        // The rival is chosen and gives the draws. Its chains are sound, and only the gene's may lie apart.
        var sound = HandMade.Condition("a", Gene(deviance: 90), Rival(deviance: 95));
        var centre = sound.Verdict.Fits[0].Peaks[0];
        var ofGene = Chains(chain => Array.ConvertAll(centre, value => _random.Normal(value + (chain * gap), 0.01)));
        var draws = sound.LoadDraws().With(sound.LoadDraws().Of(candidate: 0) with { Posterior = ofGene });

        var estimate = SyntheticCells.Estimated("a", Tube, sound.Verdict, draws).Result("mean_production").Estimate;

        Assert.Equal(110, estimate.Median, tolerance: 0.5);
        Assert.Equal(converged, estimate.Rhat <= 1.01);
        Assert.Equal(converged, estimate.Ess >= 400);
        Assert.Equal(converged, estimate.TailEss >= 400);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5.0)]
    public void Under_a_flat_prior_on_beta_a_tube_or_course_that_knows_only_the_mean_has_not_contracted(
        double? lastHour
    )
    {
        var prior = new Prior([LogPrior.Flat(-13, 27), new(0, 0.4, -9, 9), new(1, 0.4, -9, 9), new(-1.6, 0.5, -4, 0)]);
        var hypotheses = Tube with
        {
            Prior = prior,
            Design = lastHour is { } hour ? new CourseDesign(hour, IsLearned: true) : null,
        };
        var ofCandidate = hypotheses.Of(Gene(deviance: 90).Candidate).Prior;

        var condition = Needed(hypotheses, () => WithKnownMean(ofCandidate.Draw(_random)));

        var identified = condition.LoadResults().Where(result => result.Estimate.Identified);
        Assert.Equal(1, condition.Result("beta").Estimate.Contraction, tolerance: 0.25);
        Assert.Equal(1, condition.Result("burst_size").Estimate.Contraction, tolerance: 0.25);
        Assert.Equal(["mean_production"], identified.Select(result => result.Name));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1.5, true)]
    public void A_rate_that_presses_on_a_courses_cap_leaves_beta_only_a_lower_bound(double belowCap, bool identified)
    {
        const int Inactivation = 2;
        var hypotheses = Tube with { Design = new CourseDesign(LastHour: 5, IsLearned: true) };
        var cap = hypotheses.Of(Gene(deviance: 90).Candidate).Limits.Upper[Inactivation];
        double[] Draw()
        {
            double[] centre = [0, 0, 0, Math.Log(0.2), Math.Log(0.03)];
            var draw = Array.ConvertAll(centre, value => _random.Normal(value, sd: 0.02));
            draw[Inactivation] = cap - belowCap - Math.Abs(_random.Normal(mean: 0, sd: 0.4));
            return WithKnownMean(draw);
        }

        var condition = Needed(hypotheses, Draw);

        var beta = condition.Result("beta").Estimate;
        Assert.Equal(identified, beta.Identified);
        Assert.Equal(identified ? null : beta.Q05, beta.LowerBound);
        Assert.Null(beta.UpperBound);
        Assert.True(condition.Result("mean_production").Estimate.Identified);
    }

    private static FittedCondition Needed(Hypotheses hypotheses, Func<double[]> draw)
    {
        var fit = Gene(deviance: 90) with { Peaks = [draw()] };
        var draws = new CandidateDraws(Candidate: 0, Chains(_ => draw()), Chains(_ => draw()), Widening.None);
        return SyntheticCells.Estimated("a", hypotheses, VerdictOf(fit), new ConditionDraws([draws]));
    }

    /// <summary>With the β that gives a mean production of e^10, to 1%.</summary>
    private double[] WithKnownMean(double[] draw)
    {
        var logActive = -Math.Log(1 + Math.Exp(draw[2] - draw[1]));
        return [_random.Normal(mean: 10, sd: 0.01) - logActive, .. draw[1..]];
    }
}
