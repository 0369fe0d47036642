using FlowKin.Configuration;
using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Models;
using static FlowKin.Stages.Tests.Recovery;

namespace FlowKin.Stages.Tests;

/// <summary>Stand-ins with explicit volumes, lasting differences and dark cells, which no fitted model made.</summary>
public sealed class SwitchingTests(SharedStore store) : IClassFixture<SharedStore>
{
    /// <summary>In each file of <see cref="Experiment"/>.</summary>
    internal const int Events = 20_000;

    internal const string Experiment = """
        experiment:
          name: lab
          channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H, granularity: SSC-A}
          xi: 0.0533
          xi_error: 0.02
          control: {files: [blank.fcs]}
          conditions: {gene: {files: [gene.fcs]}}
          stand_in:
            events: 20000
            beta: 600000
            sizes: true
            variation: 0.2
            dark_cells: 0.01
            conditions: {gene: {lambda_act: 0.4, lambda_ina: 0.6}}

        """;

    private const string AlwaysOn = "experiment.stand_in.model.gene=always-on",
        NoRates = "experiment.stand_in.conditions.gene={lambda_act: null, lambda_ina: null, variation: 0.5}";
    private const string Bursty = "experiment.stand_in.conditions.gene={lambda_act: 1, lambda_ina: 12}";

    private static readonly string[] Kinetics =
    [
        "beta",
        "gene.f_active",
        "gene.lambda_act",
        "gene.lambda_ina",
        "gene.burst_size",
        "gene.burst_frequency",
    ];

    [Fact]
    public void A_slow_gene_needs_switching_and_is_recovered()
    {
        var run = Run();

        Assert.Equal(
            (Sizing.Scatter, SwitchingVerdict.Needed),
            (run.Summary.Model.Size, run.Summary.Conditions["gene"].Switching)
        );
        AssertRecovered(
            run.Summary,
            OfShape(Events),
            ("gene.f_active", 0.4),
            ("gene.lambda_act", 0.4),
            ("gene.lambda_ina", 0.6),
            ("beta", 6e5)
        );
        Assert.Equal(
            [true, false, false, false, false],
            run.Summary.Conditions["gene"].Models.Select(model => model.Fits)
        );
        Assert.Equal(
            (false, 1),
            (run.Summary.Parameters["gene.sigma"].Identified, run.Summary.Parameters["gene.sigma"].Contraction)
        );
        Assert.Contains(run.Summary.Notes, note =>
            note.Code == "size-choice" && note.Message.Contains("divided by its size", StringComparison.Ordinal)
        );
        Assert.Contains("figures/size.svg", run.Result.Files);
    }

    [Fact]
    public void An_always_on_gene_in_cells_that_differ_gets_no_kinetics()
    {
        var summary = Run(AlwaysOn, NoRates, "experiment.stand_in.variation_shape=gamma").Summary;

        Assert.Equal(SwitchingVerdict.NotNeeded, summary.Conditions["gene"].Switching);
        Assert.All(Kinetics, key =>
            Assert.False(summary.Parameters[key].Identified || summary.Parameters[key].HasBound(), key)
        );
        AssertRecovered(summary, OfMean(Events), ("gene.mean_production", 6e5));
        Assert.Contains(summary.Answers, answer => answer.Contains("time course", StringComparison.Ordinal));
    }

    [Fact]
    public void A_known_variation_settles_what_a_snapshot_of_bursts_leaves_open()
    {
        var (open, settled) = (Run(Bursty).Summary, Run(Bursty, "model.variation=0.22").Summary);

        Assert.Equal(
            (SwitchingVerdict.NotNeeded, SwitchingVerdict.Needed),
            (open.Conditions["gene"].Switching, settled.Conditions["gene"].Switching)
        );
        Assert.Equal(
            (0.22, 0.22),
            (settled.Model.Variation.GetValue<double>(), settled.Parameters["gene.variation"].Median)
        );
        AssertRecovered(settled, OfShape(Events), ("gene.burst_frequency", 12.0 / 13));
    }

    [Fact]
    public void An_always_on_strain_gives_the_variation_to_fix()
    {
        var summary = Run(AlwaysOn, NoRates, "model.gene=always-on").Summary;

        // Scatter's own error adds a tenth in quadrature.
        Assert.Equal(SwitchingVerdict.NotNeeded, summary.Conditions["gene"].Switching);
        AssertRecovered(summary, OfShape(Events), ("gene.variation", 0.51));
    }

    [Fact]
    public void Cells_without_scatter_are_fitted_as_they_are()
    {
        var summary = Run("experiment.channels={fluorescence: FL1-A}", "mcmc.samples=200").Summary;

        Assert.Equal((Sizing.Cycle, 20_000), (summary.Model.Size, summary.Conditions["gene"].Kept));
        Assert.Contains(summary.Notes, note => note.Code == "no-scatter");
    }

    [Theory]
    [InlineData("model={size: scatter, sampling: lineage}", "cannot go with sampling: lineage")]
    [InlineData("model.variation=-1", "out of range")]
    [InlineData("model.variation=fited", "fitted, none")]
    [InlineData("experiment.channels.size=null", "needs size")]
    public void Keys_that_make_no_sense_are_refused(string setting, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<ParameterException>(() => Run(setting)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [Trait("Suite", "Full")]
    [InlineData("scatter")]
    [InlineData("cycle")]
    public void A_flow_learns_the_variation_and_the_dark_cells_under_either_size(string size)
    {
        string[] cells = ["experiment.stand_in.events=5000", $"model.size={size}"];
        var exact = Run(cells).Summary;
        var flow = Run([.. cells, "model.likelihood=flow"]).Summary;

        // Both see the same cells, so what all of them speak of must agree to within one standard error.
        AssertNear(
            exact.Parameters["gene.mean_production"].Median,
            flow.Parameters["gene.mean_production"].Median,
            OfMean(events: 5000) / 4
        );
        AssertNear(
            exact.Parameters["gene.f_active"].Median,
            flow.Parameters["gene.f_active"].Median,
            OfShape(events: 5000) / 4
        );
        Assert.All(["gene.variation", "gene.dark_cells"], key =>
            AssertNear(exact.Parameters[key].Median, flow.Parameters[key].Median, OfShape(events: 5000))
        );
    }

    private Finished Run(params string[] overrides) => store.Run(Experiment, overrides);
}
