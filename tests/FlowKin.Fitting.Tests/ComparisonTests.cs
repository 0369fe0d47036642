using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Tests;

public class ComparisonTests
{
    private static readonly Estimate Sure = new(100, 98, 102, 1, 5000, Identified: true, "", 0.1, 0, null, null)
    {
        TailEss = 5000,
    };

    [Theory]
    [InlineData(90, 116, 0.005, 0.5, "Needed")]
    [InlineData(90, 114, 0.005, 0.5, "NotNeeded")]
    [InlineData(900, 1100, 0.02, 0.5, "NotNeeded")]
    [InlineData(900, 1200, 0.02, 0.5, "Needed")]
    [InlineData(90, 500, 0.005, 0.95, "NotNeeded")]
    [InlineData(500, 90, 0.005, 0.5, "NotNeeded")]
    [InlineData(900, 5000, 0.05, 0.5, "NoModelFits")]
    public void Switching_is_needed_only_if_the_gene_fits_and_wins_by_the_margin_in_units_of_its_misfit(
        double gene,
        double rival,
        double ks,
        double active,
        string verdict
    ) => Assert.Equal(verdict, new Comparison([Gene(gene, ks, active), Rival(rival, ks)]).Switching().ToString());

    [Fact]
    public void Where_a_rival_fits_the_kinetics_are_only_conditional()
    {
        var estimate = Claimed(new([Gene(90), Rival(95)]), "burst_size").Estimate;

        Assert.Equal(
            (false, false, true),
            (estimate.Identified, estimate.HasBound(), estimate.IfItSwitches!.Identified)
        );
        Assert.False(Claimed(new([Gene(90), Rival(95)]), "f_active").Estimate.HasBound());
        Assert.Null(Claimed(new([Gene(500), Rival(95)]), "burst_size").Estimate.IfItSwitches);
    }

    [Theory]
    [InlineData(90, 98)]
    [InlineData(500, 105)]
    public void What_the_fitting_models_share_spans_them_in_the_draws_too(double gene, double lowest)
    {
        var result = Claimed(new([Gene(gene), Rival(95)]), "mean_production");

        Assert.True(result.Estimate.Identified);
        Assert.Equal(
            [lowest, 115, lowest, 115],
            new[] { result.Estimate.Q05, result.Estimate.Q95, result.Draws[0], result.Draws[^1] },
            (a, b) => Math.Abs(a - b) < 1e-9
        );
    }

    [Fact]
    public void Where_no_model_fits_nothing_is_claimed() =>
        Assert.All(["mean_production", "f_active"], name =>
            Assert.Equal(Sure.Undetermined(), Claimed(new([Gene(900, ks: 0.1), Rival(5000, ks: 0.1)]), name).Estimate)
        );

    [Fact]
    public void Only_conditions_that_need_switching_share_beta()
    {
        Contest needed = new(Gene(90), [Rival(500)]),
            open = new(Gene(90), [Rival(95)]),
            lost = new(Gene(500), [Rival(95)]);

        Assert.Equal(
            [
                [2, 4],
                [0],
                [1],
                [3],
                [5],
            ],
            Contest.Groups(Genes.Default, [open, lost, needed, lost, needed, open])
        );
    }

    internal static ModelFit Gene(double deviance, double ks = 0.005, double active = 0.5) =>
        new(
            "two-state",
            deviance,
            90,
            new(ks, 0.01),
            Widening.None,
            new Dictionary<string, Interval>
            {
                ["f_active"] = new(active, active, active),
                ["mean_production"] = new(98, 100, 102),
            }
        );

    private static ModelFit Rival(double deviance, double ks = 0.005) =>
        new(
            "gamma",
            deviance,
            90,
            new(ks, 0.01),
            Widening.None,
            new Dictionary<string, Interval> { ["mean_production"] = new(105, 110, 115) }
        );

    private static QuantityResult Claimed(Comparison comparison, string name) =>
        new Claims(comparison, GeneSwitches: true, XiError: 0).Of(
            Genes.Default.Derived[Genes.Default.PlaceOf(name)],
            new(name, Sure, [98, 100, 102], [], null)
        );
}
