using FlowKin.Configuration;
using FlowKin.Kinetics;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Tests;

public sealed class ModelTests : IDisposable
{
    private readonly Lab _lab = new();

    [Fact]
    public void Under_the_exact_law_nothing_is_trained_and_the_flows_fields_are_zero()
    {
        var run = _lab.Run();

        Assert.Empty(run.StagesRan.Intersect(["abc", "train", "refine"]));
        Assert.Equal(LikelihoodChoice.Exact, run.Summary.Model.Likelihood);
        Assert.All(run.Summary.Conditions.Values, own => Assert.Equal((0, 0), (own.FlowError, own.Widening.Flow)));
        Assert.Equal(["report/lab"], _lab.Run("training.steps=99", "abc.steps=21", "refine.rounds=3").Ran);
    }

    [Fact]
    public void An_always_on_gene_has_its_own_production_in_each_condition_and_no_switching_rates()
    {
        _lab.WriteCells("fast.fcs", 1e5, Switching.AlwaysOn, seed: 5);
        _lab.WriteCells("slow.fcs", 3e5, Switching.AlwaysOn, seed: 6);

        var summary = _lab.Run("model.gene=always-on").Summary;

        Assert.Equal(1, summary.Parameters["fast.mean_production"].Median / 1e5, 0.05);
        Assert.Equal(1, summary.Parameters["slow.mean_production"].Median / 3e5, 0.05);
        Assert.All(["beta", "slow.lambda_act", "slow.f_active", "slow.burst_size"], key => Assert.False(summary.Parameters[key].Identified || summary.Parameters[key].HasBound(), key));
    }

    [Fact]
    public void An_unknown_gene_is_refused_with_the_known_ones() =>
        Assert.Contains("two-state", Assert.Throws<ParameterException>(() => _lab.Run("model.gene=three-state")).Message, StringComparison.Ordinal);

    [Fact]
    public void A_prior_under_a_name_that_no_model_has_is_refused() =>
        Assert.Contains("lambda_act", Assert.Throws<ParameterException>(() => _lab.Run("prior.lambda_akt.log_sd=1")).Message, StringComparison.Ordinal);

    public void Dispose() => _lab.Dispose();
}
