using FlowKin.Configuration;
using FlowKin.Fitting.Comparing;
using FlowKin.Summaries;
using static FlowKin.Stages.Tests.Recovery;

namespace FlowKin.Stages.Tests;

/// <summary>Two synthetic conditions that both need switching, with one β or with two.</summary>
public sealed class BetaTests(SharedStore store) : IClassFixture<SharedStore>
{
    private const int Events = 8000;
    private const double Beta = 6e5;
    private const string Fourfold = "experiment.stand_in.conditions.second.beta=2400000";

    private static readonly string Experiment = $$$"""
        experiment:
          name: lab
          channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H, granularity: SSC-A}
          xi: 0.0533
          control: {files: [blank.fcs]}
          conditions:
            first: {files: [first.fcs]}
            second: {files: [second.fcs]}
          stand_in:
            events: {{{Events}}}
            beta: 600000
            sizes: true
            variation: 0.15
            conditions:
              first: {lambda_act: 0.4, lambda_ina: 0.6}
              second: {lambda_act: 0.25, lambda_ina: 0.4}
        model: {size: scatter}
        mcmc: {chains: 2, samples: 1000}
        check: {cells: 100000}

        """;

    [Fact]
    public void Conditions_whose_beta_differs_fourfold_each_keep_their_own()
    {
        var summary = Run(Fourfold).Summary;

        AssertBothNeedSwitching(summary);
        AssertRecovered(summary, OfShape(Events), ("first.beta", Beta), ("second.beta", 4 * Beta));
        Assert.Contains("beta-differs", Codes(summary));
        Assert.False(summary.SharedBeta.Shared);
        Assert.False(summary.Parameters["beta"].Identified);
        Assert.Equal(summary.Parameters["first.beta"].Range(), summary.Parameters["beta"].Range());
    }

    [Fact]
    public void Conditions_that_agree_on_beta_share_it()
    {
        var summary = Run().Summary;

        AssertBothNeedSwitching(summary);
        AssertOneBeta(summary);
        Assert.DoesNotContain("beta-differs", Codes(summary));
    }

    [Fact]
    public void Conditions_that_are_told_to_keep_their_own_beta_do_so_though_they_agree()
    {
        var summary = Run("model.beta=own").Summary;

        AssertRecovered(summary, OfShape(Events), ("first.beta", Beta), ("second.beta", Beta));
        Assert.NotEqual(summary.Parameters["first.beta"].Median, summary.Parameters["second.beta"].Median);
        Assert.False(summary.SharedBeta.Shared);
        Assert.False(summary.Parameters["beta"].Identified);
        Assert.DoesNotContain("beta-differs", Codes(summary));
    }

    [Fact]
    public void The_joint_chain_agrees_with_the_combination()
    {
        var combined = Run();
        var joint = Run("model.beta=shared");

        Assert.DoesNotContain("mcmc/lab/chain-1", Tasks(combined));
        Assert.Contains("mcmc/lab/chain-1", Tasks(joint));
        Assert.Contains("law/lab", Tasks(joint));
        AssertOneBeta(joint.Summary);

        // Both see the same cells, so they must agree to within one standard error, and not four.
        Assert.All(["beta", "first.lambda_act", "first.f_active", "second.lambda_ina"], key =>
        {
            var expected = joint.Summary.Parameters[key];
            var actual = combined.Summary.Parameters[key];
            AssertNear(expected.Q05, actual.Q05, OfShape(Events) / 4);
            AssertNear(expected.Median, actual.Median, OfShape(Events) / 4);
            AssertNear(expected.Q95, actual.Q95, OfShape(Events) / 4);
        });
    }

    [Fact]
    public void One_beta_forced_on_conditions_that_refute_it_reverses_no_verdict_and_is_not_claimed()
    {
        var summary = Run(Fourfold, "model.beta=shared").Summary;

        AssertBothNeedSwitching(summary);
        Assert.Contains("beta-differs", Codes(summary));
        Assert.All(["beta", "first.beta", "second.beta", "first.lambda_act", "second.lambda_ina"], key =>
            Assert.False(summary.Parameters[key].Identified, key)
        );
    }

    [Fact]
    public void Under_scatter_a_replaced_file_divides_and_fits_only_its_condition_again()
    {
        Run();

        var ran = Run("experiment.stand_in.conditions.second.lambda_act=0.3").Ran;

        Assert.Equal(
            [
                "check/lab",
                "check/lab/second",
                "compare/lab/second",
                "mcmc/lab/second",
                "size/lab",
                "size/lab/second/cells",
                "size/lab/second/slope",
            ],
            ran.Where(task => task.Split('/')[0] is "size" or "compare" or "mcmc" or "check")
                .Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("own")]
    public void A_paper_section_refuses_any_beta_but_a_shared_one(string choice)
    {
        var error = Assert.Throws<ParameterException>(() =>
            Pipeline.Load(Checkout.PathOf("params.yaml"), [$"model.beta={choice}"])
        );

        Assert.Contains("must be shared beside a paper section", error.Message, StringComparison.Ordinal);
    }

    private static void AssertBothNeedSwitching(Summary summary) =>
        Assert.Equal(
            [SwitchingVerdict.Needed, SwitchingVerdict.Needed],
            summary.Conditions.Values.Select(condition => condition.Switching)
        );

    private static void AssertOneBeta(Summary summary)
    {
        Assert.True(summary.SharedBeta.Shared);
        AssertRecovered(summary, OfShape(2 * Events), ("beta", Beta));
        Assert.Equal(summary.Parameters["beta"], summary.Parameters["first.beta"]);
        Assert.Equal(summary.Parameters["beta"], summary.Parameters["second.beta"]);
    }

    private static string[] Codes(Summary summary) => [.. summary.Warnings.Select(warning => warning.Code)];

    private static string[] Tasks(Finished run) => [.. run.Pipeline.Graph.Tasks.Select(task => task.ToString())];

    private Finished Run(params string[] overrides) => store.Run(Experiment, overrides);
}
