using FlowKin.Fitting.Comparing;
using FlowKin.Reporting;
using FlowKin.Summaries;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Tests;

public class CourseReportTests
{
    [Theory]
    [InlineData(null, 50, 0.75, 0.4)]
    [InlineData(100.0, 100, 0.5, 0.2)]
    public void A_cell_is_bright_by_its_reading_before_division_by_size(
        double? given,
        double threshold,
        double measured,
        double fitted
    )
    {
        var course = (new SyntheticCourse().Record() with { GivenThreshold = given }).ToSummary();

        Assert.Equal(threshold, course.Threshold);
        Assert.Equal(measured, course.Samples![0].BrightShare);
        Assert.Equal(fitted, course.Samples[0].FittedBrightShare!.Value, 1e-12);
    }

    [Fact]
    public void The_models_bright_share_averages_over_the_cells_sizes() =>
        Assert.Equal((0 + 0.5 + 1) / 3, BrightShare.Fitted([10, 100], sizes: [0.1, 1, 10], threshold: 50), 1e-12);

    [Theory]
    [InlineData("turning off rose to above 3 a day, after 10 h (8–12).")]
    [InlineData("A wash-out took effect after 2 days (1.6–2.4).")]
    [InlineData("Silent cells turn on at 0.5 a day (0.4–0.6).")]
    [InlineData("Some stay silent for good: during the treatment, silent cells lock at 0.1 a day (0.08–0.12).")]
    public void The_finding_gives_rates_and_bounds_in_a_fitting_unit(string words) =>
        Assert.Contains(words, Answer(new SyntheticCourse()), StringComparison.Ordinal);

    [Fact]
    public void A_reversible_gene_is_not_said_to_stay_silent()
    {
        var course = new SyntheticCourse { Memory = MemoryVerdict.NotNeeded, Locks = false };

        Assert.Contains("Nothing shows that any cells stay silent for good", Answer(course), StringComparison.Ordinal);
        Assert.Equal(["no-control"], Codes(course.Summary()));
    }

    [Fact]
    public void An_answer_that_is_not_close_to_the_cells_stands_beside_its_misfit()
    {
        var course = new SyntheticCourse { Distances = [0.06, 0.07, 0.07, 0.2] };

        var warning = Message(course.Summary(), "poor-fit");

        Assert.Contains(
            "median KS distance is 0.070, and its worst is 0.200, at 7 days (treated for 2 days).",
            Answer(course),
            StringComparison.Ordinal
        );
        Assert.Contains("misses the cells at 7 days (treated for 2 days),", warning, StringComparison.Ordinal);
        Assert.DoesNotContain("nothing is claimed", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void Memory_in_a_gene_that_cannot_lock_is_warned_of()
    {
        Assert.Contains("memory-needed", Codes(new SyntheticCourse { Locks = false }.Summary()));
        Assert.DoesNotContain("memory-needed", Codes(new SyntheticCourse().Summary()));
    }

    [Theory]
    [InlineData(0.45, true)]
    [InlineData(0.55, false)]
    [InlineData(1.9, false)]
    [InlineData(2.1, true)]
    public void A_background_beyond_twice_or_half_the_controls_is_warned_of(double factor, bool warns)
    {
        var course = new SyntheticCourse { Estimates = { ["background_factor"] = SyntheticCourse.Known(factor) } };

        Assert.Equal(warns, Codes(course.Summary(hasControl: true)).Contains("background-differs"));
    }

    [Fact]
    public void A_fitted_background_is_not_said_to_count_as_signal()
    {
        var fitted = new SyntheticCourse { Background = new(Guess: new(30, 10), AddsDarkCells: true) }.Summary();
        var provenance = new Provenance(1, "1", new Dictionary<string, string>(), new Dictionary<string, string>());

        Assert.Contains("as signal", Message(new SyntheticCourse().Summary(), "no-control"), StringComparison.Ordinal);
        Assert.DoesNotContain("as signal", Message(fitted, "no-control"), StringComparison.Ordinal);
        Assert.DoesNotContain("as signal", MethodsParagraph.Of(fitted, provenance), StringComparison.Ordinal);
        Assert.DoesNotContain("a flow", MethodsParagraph.Of(fitted, provenance), StringComparison.Ordinal);
    }

    [Fact]
    public void Two_populations_are_named_in_plain_words()
    {
        var course = new SyntheticCourse
        {
            Model = "two-populations",
            Switching = SwitchingVerdict.NotNeeded,
            Memory = null,
        };

        Assert.Contains("Two populations that never switch", Answer(course), StringComparison.Ordinal);
    }

    [Fact]
    public void The_tidy_table_has_a_row_for_each_sample_and_keeps_a_name_as_text()
    {
        var table = TidyTables.Samples(new SyntheticCourse().Summary());

        var last = table.Headings.Zip(table.Rows[^1]).ToDictionary();

        Assert.Equal(4, table.Rows.Count);
        Assert.Equal(("'+dox", "168", "48"), (last["condition"], last["time"], last["washout"]));
        Assert.Equal(("0.75", "0.2", "0.6"), (last["bright_share"], last["active_share"], last["locked_share_q95"]));
    }

    [Fact]
    public void The_figure_has_a_panel_for_each_pulse_and_a_diagram_that_claims_no_more_than_is_known()
    {
        var course = new SyntheticCourse();

        var panels = SharePlots.Of("FL1", [course.Record()], course.Parameters()).Panels;

        Assert.Equal(["untreated", "treated for 2 days"], panels.SkipLast(1).Select(panel => $"{panel.Subtitle}"));
        Assert.Equal([0, 7], panels[1].Series.OfType<Line>().First().X);
        Assert.Equal([0, 2], panels[1].Series.OfType<Band>().First().X);
        Assert.Equal(
            "on|0.5 a day|(0.4–0.6)|half-time 33 h|off, untreated|not determined|"
                + "off, treated|above 3 a day|half-time < 5.5 h|"
                + "lock, treated|0.1 a day|(0.08–0.12)|half-time 6.9 days|"
                + "lock, from active|below 0.01 a day|half-time > 69 days",
            string.Join('|', panels[^1].Series.OfType<TextShape>().Select(text => text.Text))
        );
    }

    private static string Answer(SyntheticCourse course) =>
        Answers.Of(Findings.Of(course.Summary(), SyntheticCourse.Name));

    private static string[] Codes(Summary summary) => [.. summary.Warnings.Select(warning => warning.Code)];

    private static string Message(Summary summary, string code) =>
        Assert.Single(summary.Warnings, warning => warning.Code == code).Message;
}
