using FlowKin.Cytometry;

namespace FlowKin.Analysis.Tests;

/// <summary>The slow gene is fitted by the example in <see cref="LibraryPageTests"/>.</summary>
public sealed class TubeAnalysisTests
{
    [Fact]
    public void An_always_on_gene_gets_its_production_with_the_error_of_xi_and_no_rates()
    {
        const double XiError = 0.1;
        var options = new TubeOptions { Xi = SyntheticEvents.Xi, XiError = XiError };

        var result = TubeAnalysis.Fit(SyntheticEvents.AlwaysOnGene(), SyntheticEvents.Control(), options);

        Assert.Equal(TubeVerdict.SwitchingNotNeeded, result.Verdict);
        Assert.True(result.Converged);
        Assert.False(result.Estimates["f_active"].Identified);
        Assert.False(result.Estimates["lambda_act"].Identified);
        var production = result.Estimates["mean_production"];
        Assert.True(production.Identified);
        Assert.Equal("molecules/cycle", production.Unit);
        Assert.InRange(production.Median / SyntheticEvents.Production, 0.95, 1.05);

        // The cells fix their mean to under 1%, so the 90% interval is that of ξ: 3.29 standard errors.
        Assert.InRange(Math.Log(production.Q95 / production.Q05) / XiError, 3.0, 3.6);
    }

    [Fact]
    [Trait("Suite", "Thorough")]
    public void Cells_like_the_control_give_only_an_upper_bound()
    {
        var tube = new EventColumns(SyntheticEvents.Control(seed: 4).Fluorescence);
        var control = new EventColumns(SyntheticEvents.Control().Fluorescence);

        var result = TubeAnalysis.Fit(tube, control);

        Assert.True(result.LikeControl);
        Assert.False(result.DividedBySize);
        Assert.DoesNotContain(result.Estimates.Values, estimate => estimate.Identified);
        Assert.NotNull(result.Estimates["mean_production"].UpperBound);
    }

    [Theory]
    [InlineData(-1.0, 0.0, null, "Xi is -1; it must be from 1E-09 to 1E+09.")]
    [InlineData(null, 0.1, null, "XiError is given without Xi. Give both, or neither.")]
    [InlineData(null, 0.0, double.NaN, "DoublingTimeHours is NaN; it must be from 0.01 to 10000.")]
    public void A_bad_option_is_named_with_what_is_allowed(double? xi, double xiError, double? hours, string message)
    {
        var events = SyntheticEvents.Control();
        var options = new TubeOptions
        {
            Xi = xi,
            XiError = xiError,
            DoublingTimeHours = hours,
        };

        var error = Assert.Throws<ArgumentException>(() => TubeAnalysis.Fit(events, events, options));

        Assert.Equal(message, error.Message);
    }

    [Fact]
    public void A_control_with_one_value_is_refused()
    {
        var tube = new EventColumns(SyntheticEvents.SlowGene().Fluorescence);
        var control = new EventColumns(new double[500]);

        var error = Assert.Throws<CytometryException>(() => TubeAnalysis.Fit(tube, control));

        Assert.Contains("of the control's 500 events", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_control_without_the_tubes_scatter_is_refused()
    {
        var control = SyntheticEvents.Control() with { Granularity = null };

        var error = Assert.Throws<CytometryException>(() => TubeAnalysis.Fit(SyntheticEvents.SlowGene(), control));

        Assert.Contains("different scatter channels", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cancelled_fit_stops()
    {
        var events = SyntheticEvents.Control();
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => TubeAnalysis.Fit(events, events, cancellation: cancelled));
    }
}
