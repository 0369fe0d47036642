using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using static FlowKin.Fitting.Tests.HandMade;
using static FlowKin.Fitting.Tests.SyntheticCells;

namespace FlowKin.Fitting.Tests.Combining;

public class CombinationTests
{
    private static readonly Dictionary<string, Lazy<FittedTube>> Tubes = new()
    {
        ["slow"] = new(() => Simulate("slow", SwitchingAt(beta: 1000, activation: 0.3, inactivation: 0.3), seed: 1)),
        ["rare"] = new(() => Simulate("rare", SwitchingAt(beta: 1000, activation: 0.2, inactivation: 0.6), seed: 2)),
        ["bursty"] = new(() => Simulate("bursty", SwitchingAt(beta: 1000, activation: 2, inactivation: 20), seed: 3)),
        ["bright"] = new(() =>
            Simulate("bright", SwitchingAt(beta: 5000, activation: 0.3, inactivation: 0.3), seed: 4)
        ),
    };

    [Theory]
    [InlineData("rare")]
    [InlineData("bursty")]
    public void Conditions_that_are_fitted_apart_and_combined_give_the_posterior_of_the_joint_chain(string second)
    {
        // At an effective size of 400 each, two 5% quantiles differ by 0.15 SDs by chance.
        const double AllowedSds = 0.45;
        FittedTube[] tubes = [Tubes["slow"].Value, Tubes[second].Value];
        var joint = new JointPosterior([.. tubes.Select(tube => tube.Sample.Cells)], [.. tubes.Select(SourceOf)]);
        var length = new ChainLength(Candidates: 100, WarmUp: 2000, Draws: 18000, Thinning: 3);
        var chain = joint.Sample(length, new Rng(seed: 1));

        var combined = Combine([.. tubes.Select(tube => tube.Fitted)]);

        Assert.True(combined.Beta.Shared);
        foreach (var (group, tube) in tubes.Index())
        {
            var values = Array.ConvertAll(chain.Draws, draw => Genes.Default.Values(draw[group]));
            Assert.All(Genes.Default.Derived, (quantity, place) =>
            {
                var draws = Array.ConvertAll(values, draw => draw[place]);
                var reference = Interval.Of(draws);
                var allowed = AllowedSds * reference.LogSd();
                var estimate = combined.EstimateOf($"{tube.Fitted.Name}.{quantity.Name}");
                Assert.InRange(Convergence.Of([draws]).BulkEss, low: 400, double.MaxValue);
                Assert.Equal(Math.Log(reference.Q05), Math.Log(estimate.Q05), allowed);
                Assert.Equal(Math.Log(reference.Median), Math.Log(estimate.Median), allowed);
                Assert.Equal(Math.Log(reference.Q95), Math.Log(estimate.Q95), allowed);
            });
        }

        Assert.All(combined.Chains.Values, verdict => Assert.Empty(verdict.Unsettled));
    }

    [Fact]
    public void Two_betas_five_times_apart_leave_both_needed_and_each_is_recovered()
    {
        FittedCondition[] conditions = [Tubes["slow"].Value.Fitted, Tubes["bright"].Value.Fitted];

        var combined = Combine(conditions);

        Assert.All(conditions, condition => Assert.Equal(SwitchingVerdict.Needed, condition.Verdict.Switching));
        Assert.False(combined.Beta.Agree);
        Assert.False(combined.Beta.Shared);
        Assert.False(combined.EstimateOf("beta").Identified);
        Assert.True(combined.EstimateOf("slow.beta").Identified);
        Assert.True(combined.EstimateOf("bright.beta").Identified);
        Assert.Equal(1000, combined.EstimateOf("slow.beta").Median, tolerance: 50);
        Assert.Equal(5000, combined.EstimateOf("bright.beta").Median, tolerance: 250);
    }

    [Fact]
    public void Conditions_that_agree_keep_their_betas_apart_if_asked()
    {
        var rare = Tubes["rare"].Value.Fitted;

        var combined = Combine([Tubes["slow"].Value.Fitted, rare], BetaSetting.Own);

        Assert.False(combined.Beta.Shared);
        Assert.Equal(rare.Result("beta").Estimate, combined.EstimateOf("rare.beta"));
    }

    [Fact]
    public void Only_conditions_that_need_switching_share_beta()
    {
        var open = HandMade.Condition("open", Gene(deviance: 90), Rival(deviance: 95));
        var first = HandMade.Condition("first", Gene(deviance: 90), Rival(deviance: 500));
        var lost = HandMade.Condition("lost", Gene(deviance: 500), Rival(deviance: 95));
        var second = HandMade.Condition("second", Gene(deviance: 90), Rival(deviance: 500));
        FittedCondition[] conditions = [open, first, lost, second];

        var combined = Combine(conditions);
        var groups = JointPosterior.GroupsOf(Array.ConvertAll(conditions, each => each.Verdict.SpeaksOfBeta()));

        Assert.Equal(["first", "second"], combined.Beta.Conditions);
        Assert.Equal(combined.EstimateOf("beta"), combined.EstimateOf("second.beta"));
        Assert.Equal(open.Result("beta").Estimate, combined.EstimateOf("open.beta"));
        Assert.Equal(["1 3", "0", "2"], groups.Select(group => string.Join(' ', group)));
    }

    [Fact]
    public void One_conditions_non_convergence_marks_no_other_even_if_its_name_begins_alike()
    {
        var sound = HandMade.Condition("dose_0", Gene(deviance: 90), Rival(deviance: 95));
        var stuck = HandMade.Condition("dose_0.5", Gene(deviance: 90), Rival(deviance: 95), gapOfRival: 0.1);

        var combined = Combine([sound, stuck with { Acceptances = [0.001] }]);

        Assert.True(combined.Chains["dose_0"].Converged);
        Assert.Equal(["dose_0.5.mean_production"], combined.Chains["dose_0.5"].Unsettled);
        Assert.False(combined.Chains["dose_0.5"].AcceptsSoundly);
    }

    private static LawSource SourceOf(FittedTube tube) =>
        new(tube.Sample.Response, tube.Fitted.LoadDraws().Of(tube.Fitted.Verdict.Gene).Widening);

    private static FittedTube Simulate(string name, double[] parameters, ulong seed)
    {
        var tube = Course.OfTube(SyntheticCells.Of(Genes.Default, parameters, new Rng(seed)));
        return new FittedTube(tube.Samples[0], SyntheticCells.Fit(name, tube));
    }

    private sealed record FittedTube(Sample Sample, FittedCondition Fitted);
}
