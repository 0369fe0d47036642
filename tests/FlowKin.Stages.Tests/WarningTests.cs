using FlowKin.Kinetics;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;

namespace FlowKin.Stages.Tests;

public sealed class WarningTests : IDisposable
{
    private readonly Lab _lab = Lab.AlreadyRun();

    [Fact]
    public void Cells_from_the_model_draw_no_warning_about_the_fit() =>
        Assert.Empty(Codes().Intersect(["poor-fit", "like-control", "always-on", "replicates-disagree"]));

    [Fact]
    public void Three_separate_peaks_cannot_be_fitted_and_the_report_says_so_first()
    {
        var random = new Rng(5);
        double[] peaks = [3e3, 3e4, 3e5];
        _lab.Write(
            "slow.fcs",
            StandInEvents.OfCells(
                3000,
                count =>
                    [
                        .. Enumerable
                            .Range(0, count)
                            .Select(_ => peaks[random.Below(3)] * Math.Exp(random.Normal(0, 0.15))),
                    ],
                random
            )
        );
        var run = _lab.Run();
        var warning = Assert.Single(run.Summary.Warnings, warning =>
            warning.Code == "poor-fit" && warning.Message.StartsWith("slow", StringComparison.Ordinal)
        );
        Assert.StartsWith("Read the warnings first", run.Summary.Answers[0], StringComparison.Ordinal);
        var page = File.ReadAllText(run.Result.PathOf("report.html"));
        Assert.InRange(
            page.IndexOf(warning.Message[..30], StringComparison.Ordinal),
            0,
            page.IndexOf("<section>", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_second_blank_cannot_be_told_from_the_control()
    {
        _lab.WriteCells("slow.fcs", production: 0, default, seed: 5);
        Assert.Contains("like-control", Codes());
        Assert.DoesNotContain(_lab.Run().Summary.Parameters, entry =>
            entry.Key.StartsWith("slow.", StringComparison.Ordinal) && entry.Value.Identified
        );
        var shown = _lab.Run().Result.ReadTable("figures/conditions");
        Assert.Equal(
            ["not fixed by the data"],
            shown.Column<string>("series").Where((_, row) => shown.Column<string>("category")[row] == "slow").Distinct()
        );
    }

    [Fact]
    public void A_gene_that_never_rests_is_noticed()
    {
        // The slow gene fixes β, without which fast switching could stand in for none.
        _lab.WriteCells("fast.fcs", 2e5, Switching.AlwaysOn, seed: 5);
        Assert.Contains("always-on", Codes());
    }

    [Theory]
    [InlineData("pooled", 2e5, false)]
    [InlineData("pooled", 3e5, true)]
    [InlineData("separate", 2.6e5, false)]
    [InlineData("separate", 6e5, true)]
    public void Replicates_are_held_to_what_the_intervals_allow(string replicates, double production, bool disagree)
    {
        _lab.WriteCells("again.fcs", production, new Switching(2, 4), seed: 5);
        var summary = _lab.Run(
            "experiment.conditions.fast.files=[fast.fcs, again.fcs]",
            $"experiment.replicates={replicates}"
        ).Summary;
        Assert.Equal(disagree, summary.Warnings.Any(warning => warning.Code == "replicates-disagree"));
        Assert.NotNull(summary.Conditions["fast"].ReplicateKs);
        Assert.Null(summary.Conditions["slow"].ReplicateKs);
    }

    [Fact]
    public void Short_chains_have_not_converged() =>
        Assert.Contains("not-converged", Codes("mcmc.samples=100", "mcmc.warm_up=0"));

    [Fact]
    public void The_error_of_xi_reaches_beta_and_no_rate()
    {
        double Width(Summaries.Summary summary, string name) =>
            Math.Log(summary.Parameters[name].Q95 / summary.Parameters[name].Q05);
        var (known, doubtful) = (
            _lab.Run("experiment.beads=null", "experiment.xi=0.05").Summary,
            _lab.Run("experiment.beads=null", "experiment.xi=0.05", "experiment.xi_error=0.5").Summary
        );
        Assert.Equal(1, Width(doubtful, "beta") / double.Hypot(Width(known, "beta"), 3.29 * 0.5), 0.2);
        Assert.Equal(Width(known, "slow.lambda_act"), Width(doubtful, "slow.lambda_act"));
    }

    public void Dispose() => _lab.Dispose();

    private string[] Codes(params string[] overrides) =>
        [.. _lab.Run(overrides).Summary.Warnings.Select(warning => warning.Code)];
}
