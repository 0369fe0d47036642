using FlowKin.Fitting.Comparing;
using FlowKin.Summaries;
using static FlowKin.Stages.Tests.Recovery;

namespace FlowKin.Stages.Tests;

/// <summary>Synthetic tubes with silent cells or a second strain, from the forward simulator.</summary>
public sealed class TwoPeakTests(SharedStore store) : IClassFixture<SharedStore>
{
    private const string Slow = "experiment.stand_in.conditions.gene={lambda_act: 0.1, lambda_ina: 0.2}";

    [Fact]
    public void A_background_unlike_the_controls_is_fitted_unless_the_control_is_named()
    {
        const string Brighter = "experiment.stand_in.background_factor=1.4";

        var fitted = Run(Slow, Brighter);
        var asMeasured = Run(Slow, Brighter, "model.background=control");

        AssertRecovered(fitted, OfMean(SwitchingTests.Events), ("gene.background_factor", 1.4));
        AssertRecovered(fitted, OfShape(SwitchingTests.Events), ("gene.lambda_act", 0.1), ("gene.lambda_ina", 0.2));
        Assert.DoesNotContain("gene.background_factor", asMeasured.Parameters.Keys);
    }

    [Fact]
    public void Silent_cells_show_the_background_where_there_is_no_control()
    {
        var summary = Run(Slow, "experiment.control=null");

        // The stand-in's autofluorescence has a median of 1,380.
        AssertRecovered(summary, OfMean(SwitchingTests.Events), ("gene.background", 1380));
        AssertRecovered(summary, OfShape(SwitchingTests.Events), ("gene.lambda_act", 0.1), ("gene.lambda_ina", 0.2));
    }

    [Fact]
    public void A_background_that_no_cell_shows_leaves_mean_production_open()
    {
        var summary = Run(
            "experiment.stand_in.model.gene=always-on",
            "experiment.stand_in.dark_cells=0",
            "experiment.stand_in.conditions.gene={lambda_act: null, lambda_ina: null}",
            "experiment.control=null",
            "model.background=fitted",
            "mcmc={chains: 2, samples: 200}"
        );

        Assert.False(summary.Parameters["gene.background"].Identified);
        Assert.False(summary.Parameters["gene.mean_production"].Identified);
    }

    [Fact]
    public void A_leak_is_chosen_and_recovered_by_the_exact_law()
    {
        var summary = Run(
            "experiment.stand_in.model.gene=leaky",
            "experiment.stand_in.conditions.gene={lambda_act: 0.1, lambda_ina: 0.2, leak: 0.15}",
            "model.gene=auto"
        );

        Assert.Equal("leaky", summary.Conditions["gene"].Gene);
        AssertRecovered(summary, OfShape(SwitchingTests.Events), ("gene.leak", 0.15), ("gene.lambda_act", 0.1));
    }

    [Fact]
    public void Clumps_without_scatter_are_a_second_population_and_keep_their_mean_production()
    {
        var summary = Run(
            "experiment.channels={fluorescence: FL1-A}",
            "experiment.stand_in.model.gene=always-on",
            "experiment.stand_in.variation=0.1",
            "experiment.stand_in.conditions.gene={lambda_act: null, lambda_ina: null, second_strain: {share: 0.25, level: 2.6}}"
        );

        var tube = summary.Conditions["gene"];
        Assert.Equal((SwitchingVerdict.NotNeeded, "two-populations"), (tube.Switching, tube.ChosenModel));
        Assert.True(summary.Parameters["gene.mean_production"].Identified);
    }

    private Summary Run(params string[] overrides) =>
        store.Run(SwitchingTests.Experiment, ["mcmc.chains=2", .. overrides]).Summary;
}
