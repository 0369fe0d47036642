using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics;
using FlowKin.Summaries;
using static FlowKin.Stages.Tests.Recovery;

namespace FlowKin.Stages.Tests;

/// <summary>Whole fits at the default settings, in the checkout's own store.</summary>
public class ExampleTests
{
    private const string PapersModel = "model={size: cycle, variation: none}";

    [RealDataFact]
    [Trait("Suite", "Full")]
    public void The_e_coli_example_fits_converges_and_agrees_with_flowcal()
    {
        var summary = Example("ecoli-dapg", seed: 1);
        Assert.All(summary.Conditions.Values, condition => Assert.InRange(condition.Ks, 0, 0.01));
        Assert.All(summary.Conditions.Values, condition => Assert.InRange(condition.Widening.Misfit, 1, 3));
        Assert.All(summary.Conditions.Values, condition => Assert.InRange(condition.Widening.Law, 0, 0.1));
        Assert.True(summary.Chains.Converged);
        Assert.InRange(summary.Xi!.Value, 0.05, 0.07);
        Assert.Equal(
            [12.2, 90.6, 137.8, 214.0],
            summary.Conditions.Values.Select(condition => condition.Mean).Prepend(summary.Control!.Mean),
            (theirs, ours) => Math.Abs((ours / theirs) - 1) < 0.1
        );
        Assert.False(summary.Synthetic);
    }

    [RealDataFact]
    [Trait("Suite", "Full")]
    public void In_e_coli_switching_is_not_needed_and_only_the_amount_and_the_spread_are_claimed()
    {
        var summary = Example("ecoli-dapg", seed: 1);

        Assert.All(summary.Conditions.Values, condition =>
            Assert.Equal(SwitchingVerdict.NotNeeded, condition.Switching)
        );
        Assert.Equal(["mean_production", "spread"], summary.Claimed().Select(quantity => quantity.Name));
        Assert.Contains("If it switches", summary.Answers[1], StringComparison.Ordinal);
    }

    [RealDataFact]
    [Trait("Suite", "Full")]
    public void A_strain_that_is_known_to_be_always_on_needs_no_switching()
    {
        const string Strain =
            "{files: [max_no_repressor.fcs], beads: {file: beads_max_day.fcs, "
            + "values: [0, 792, 2079, 6588, 16471, 47497, 137049, 271647]}}";

        Assert.Equal(
            SwitchingVerdict.NotNeeded,
            Example("ecoli-dapg", seed: 1, $"experiment.conditions.max={Strain}").Conditions["max"].Switching
        );
    }

    [RealDataFact]
    [Trait("Suite", "Full")]
    public void The_papers_model_fixes_the_bursts_in_e_coli_and_only_bounds_the_active_fraction()
    {
        var summary = Example("ecoli-dapg", seed: 1, PapersModel);

        Assert.Equal(
            [true, true, false, false],
            new[] { "dapg_15.3.burst_size", "dapg_15.3.burst_frequency", "dapg_15.3.f_active", "beta" }.Select(name =>
                summary.Parameters[name].Identified
            )
        );
        Assert.InRange(summary.Parameters["dapg_15.3.f_active"].UpperBound!.Value, 0.02, 0.05);
    }

    [RealDataFact]
    [Trait("Suite", "Thorough")]
    public void Flows_give_the_exact_laws_medians()
    {
        var exact = Example("ecoli-dapg", seed: 1, PapersModel);
        var flow = Example("ecoli-dapg", seed: 2, PapersModel, "model.likelihood=flow");
        var cells = exact.Conditions.Values.Min(condition => condition.Kept);

        // Where switching is not needed, the kinetics are no findings: their posterior has two far modes, between
        // which a median may lie anywhere.
        bool IsCompared(string key) =>
            exact.Parameters[key].Identified
            || QuantityLabel.Split(key, exact.Conditions.ContainsKey).Condition is not { } name
            || exact.Conditions[name].Switching == SwitchingVerdict.Needed;

        var compared = exact.Parameters.Keys.Where(IsCompared).ToArray();
        Assert.InRange(compared.Length, 15, 25);
        Assert.All(compared, key =>
        {
            // What the cells do not fix lies along a ridge, where no number of them sets a tolerance.
            var tolerance = exact.Parameters[key].Identified ? OfShape(cells) / 2 : Math.Log(2);
            AssertNear(exact.Parameters[key].Median, flow.Parameters[key].Median, tolerance);
        });
    }

    [RealDataFact]
    [Trait("Suite", "Full")]
    public void The_yeast_example_fits_and_its_intervals_allow_for_its_replicates()
    {
        var summary = Example("yeast-ctt1", seed: 1);
        Assert.All(summary.Conditions.Values, condition => Assert.InRange(condition.Ks, 0, 0.03));
        var (spread, brightest) = (
            summary.ReplicateSpread["mean_production"],
            summary.Parameters["nacl_0.5M.mean_production"]
        );
        Assert.InRange(spread.Median, 0.02, 0.3);
        Assert.InRange(Math.Log(brightest.Q95 / brightest.Q05), 3.29 * spread.Q05 / Math.Sqrt(3), 1);
        Assert.All(summary.Conditions.Values, condition => Assert.NotNull(condition.ReplicateKs));
        Assert.Equal("a.u.", summary.AmountUnit);
    }

    [Fact]
    [Trait("Suite", "Thorough")]
    public void A_slowly_switching_gene_is_identified()
    {
        using var lab = new Lab();
        lab.WriteCells("blank.fcs", production: 0, default, seed: 2, events: 20_000);
        lab.WriteCells("slow.fcs", 2e5, new Switching(0.3, 0.5), seed: 4, events: 20_000);
        lab.Folder.Write(
            "params.yaml",
            Lab.Experiment.Replace("    fast: {files: [fast.fcs]}\n", "", StringComparison.Ordinal)
        );
        var summary = lab.Run().Summary;
        Assert.All(
            summary.Parameters.Where(entry => entry.Key is not ("slow.sigma" or "slow.variation" or "slow.dark_cells")),
            entry => Assert.True(entry.Value.Identified, entry.Key)
        );
        AssertRecovered(summary, OfShape(events: 20_000), ("slow.f_active", 0.375), ("beta", 2e5));
        Assert.Empty(summary.Warnings);
    }

    internal static Summary Example(string name, int seed, params string[] overrides) =>
        Finished
            .Run(
                Checkout.PathOf($"examples/{name}.yaml"),
                Checkout.PathOf("artifacts"),
                [$"experiment.data={RealData.PathOf(name)}", $"seed={seed}", .. overrides]
            )
            .Summary;
}
