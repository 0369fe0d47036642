using FlowKin.Configuration;
using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics;
using FlowKin.Summaries;
using static FlowKin.Stages.Tests.Recovery;

namespace FlowKin.Stages.Tests;

public sealed class ModelTests : IDisposable
{
    private readonly Lab _lab = Lab.AlreadyRun();

    [Fact]
    public void Under_the_exact_law_nothing_is_trained_and_the_flows_fields_are_zero()
    {
        var run = _lab.Run();

        Assert.DoesNotContain(run.Pipeline.Graph.Tasks, task => task.Stage is "abc" or "train" or "refine");
        Assert.Equal(LikelihoodChoice.Exact, run.Summary.Model.Likelihood);
        Assert.All(run.Summary.Conditions.Values, condition =>
            Assert.Equal((0, 0), (condition.FlowError, condition.Widening.Flow))
        );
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
        Assert.All(["beta", "slow.lambda_act", "slow.f_active", "slow.burst_size"], key =>
            Assert.False(summary.Parameters[key].Identified || summary.Parameters[key].HasBound(), key)
        );
    }

    [Fact]
    [Trait("Suite", "Full")]
    public void A_leaky_gene_is_fitted_through_a_flow_and_takes_beta_only_from_conditions_that_need_switching()
    {
        _lab.Folder.Write(
            "params.yaml",
            """
            experiment:
              name: lab
              channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}
              xi: 0.0533
              control: {files: [blank.fcs]}
              conditions: {slow: {files: [slow.fcs]}, steady: {files: [steady.fcs]}}
              stand_in:
                events: 10000
                beta: 1000000
                forward: true
                model: {gene: leaky}
                conditions:
                  slow: {lambda_act: 0.3, lambda_ina: 0.5, sigma: 0.2, leak: 0.08}
                  steady: {beta: 300000, lambda_act: 20, lambda_ina: 0.01, sigma: 0.2, leak: 0.08}
            model: {gene: leaky, variation: none}
            mcmc: {chains: 2}
            """
        );

        var summary = _lab.Run().Summary;

        Assert.Equal(LikelihoodChoice.Flow, summary.Model.Likelihood);
        AssertRecovered(
            summary,
            OfMean(events: 10_000),
            ("slow.mean_production", 425_000),
            ("steady.mean_production", 3e5)
        );
        AssertRecovered(
            summary,
            OfShape(events: 10_000),
            ("beta", 1e6),
            ("slow.lambda_act", 0.3),
            ("slow.lambda_ina", 0.5),
            ("slow.leak", 0.08)
        );

        // The steady condition needs no switching, so its own β has no say in the experiment's.
        Assert.Equal(SwitchingVerdict.NotNeeded, summary.Conditions["steady"].Switching);
        Assert.Equal(["slow"], summary.SharedBeta.Conditions);
        Assert.DoesNotContain(summary.Warnings, warning => warning.Code == "beta-differs");
    }

    [Fact]
    public void A_gene_without_a_law_cannot_be_fitted_exactly() =>
        Assert.Contains(
            "no exact law",
            Assert.Throws<ParameterException>(() => _lab.Run("model.gene=leaky", "model.likelihood=exact")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_unknown_gene_is_refused_with_the_known_ones() =>
        Assert.Contains(
            "two-state",
            Assert.Throws<ParameterException>(() => _lab.Run("model.gene=four-state")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_prior_under_a_name_that_no_model_has_is_refused() =>
        Assert.Contains(
            "lambda_act",
            Assert.Throws<ParameterException>(() => _lab.Run("prior.lambda_akt.log_sd=1")).Message,
            StringComparison.Ordinal
        );

    public void Dispose() => _lab.Dispose();
}
